using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class DeviationTrialRules : TrialRules<DeviationTrialsAttribute<object>>
{
    protected override Fault? Fault(DeviationTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        Faults.Euclidean(ensemble.Spec.Distribution)
        ?? RealOnly(ensemble)
        ?? Faults.Sparsity(trials.K, ensemble.Spec.N, nameof(trials.K))
        ?? Faults.UpTo(trials.P, double.PositiveInfinity, nameof(trials.P))
        ?? Faults.AtLeast(trials.Points, 1, nameof(trials.Points))
        ?? Faults.AtLeast(trials.Directions, 2, nameof(trials.Directions));
}
