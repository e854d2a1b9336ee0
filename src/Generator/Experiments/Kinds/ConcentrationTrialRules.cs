using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class ConcentrationTrialRules : TrialRules<ConcentrationTrialsAttribute<object>>
{
    protected override Fault? Fault(ConcentrationTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        Faults.Fraction(trials.Epsilon, nameof(trials.Epsilon))
        ?? (trials.K == 0 ? null : Faults.Sparsity(trials.K, ensemble.Spec.N, nameof(trials.K)))
        ?? (ensemble.Spec.Distribution.IsStable() ? Faults.FiniteVariance(trials.P, Alpha(ensemble), nameof(trials.P)) : null);

    protected override string? NoSuccess(ConcentrationTrialsAttribute<object> trials) => null;
}
