using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class SmallestMTrialRules : TrialRules<SmallestMTrialsAttribute<object>>
{
    protected override Fault? Fault(SmallestMTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        Faults.Euclidean(ensemble.Spec.Distribution)
        ?? Faults.AtLeast(trials.Points, 2, nameof(trials.Points))
        ?? Faults.Fraction(trials.Epsilon, nameof(trials.Epsilon));

    protected override string? NoSuccess(SmallestMTrialsAttribute<object> trials) => null;
}
