using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class GaugeRecoveryTrialRules : TrialRules<GaugeRecoveryTrialsAttribute<object>>
{
    protected override Fault? Fault(GaugeRecoveryTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        RealOnly(ensemble)
        ?? (trials.P >= 1 ? null : Faults.OutOfRange(nameof(trials.P), trials.P, "at least 1, for a convex ball"))
        ?? Faults.AtLeast(trials.Directions, 2, nameof(trials.Directions));
}
