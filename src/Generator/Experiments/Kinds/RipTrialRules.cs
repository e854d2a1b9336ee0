using Isometry.Generator.Model;
using Isometry.Generator.Planning;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class RipTrialRules : TrialRules<RipTrialsAttribute<object>>
{
    protected override Fault? Fault(RipTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        Faults.Euclidean(ensemble.Spec.Distribution)
        ?? Faults.Sparsity(trials.K, ensemble.Spec.N, nameof(trials.K))
        ?? OptionalFraction(trials.Delta, nameof(trials.Delta))
        ?? (trials.NetRadius is double.NaN or (> 0 and < 0.5)
            ? null
            : Faults.OutOfRange(nameof(trials.NetRadius), trials.NetRadius, "above 0 and below 0.5"));

    protected override Claim? Claim(RipTrialsAttribute<object> trials, EnsembleSpec spec) =>
        double.IsNaN(trials.Delta) ? null : new RipClaim(trials.K, trials.Delta);

    protected override string? NoSuccess(RipTrialsAttribute<object> trials) =>
        double.IsNaN(trials.Delta) ? "success needs Delta" : null;
}
