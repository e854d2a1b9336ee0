using Isometry.Generator.Model;
using Isometry.Generator.Planning;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class StableRipTrialRules : TrialRules<StableRipTrialsAttribute<object>>
{
    protected override Fault? Fault(StableRipTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        StableOnly(ensemble)
        ?? Faults.Sparsity(trials.K, ensemble.Spec.N, nameof(trials.K))
        ?? Faults.StableRipIndex(Alpha(ensemble), nameof(ensemble.Spec.Alpha))
        ?? Faults.FiniteVariance(trials.P, Alpha(ensemble), nameof(trials.P))
        ?? OptionalFraction(trials.Delta, nameof(trials.Delta));

    protected override Claim? Claim(StableRipTrialsAttribute<object> trials, EnsembleSpec spec) =>
        double.IsNaN(trials.Delta) ? null : new StableRipClaim(trials.K, trials.P, trials.Delta);
}
