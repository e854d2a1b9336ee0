using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class SingularValueTrialRules : TrialRules<SingularValueTrialsAttribute<object>>
{
    protected override Fault? Fault(SingularValueTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        Faults.Euclidean(ensemble.Spec.Distribution)
        ?? Faults.Sparsity(trials.K, ensemble.Spec.N, nameof(trials.K))
        ?? Faults.AtLeast(trials.Blocks, 2, nameof(trials.Blocks));
}
