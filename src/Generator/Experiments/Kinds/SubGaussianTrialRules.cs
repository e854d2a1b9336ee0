using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class SubGaussianTrialRules : TrialRules<SubGaussianTrialsAttribute<object>>
{
    protected override Fault? Fault(SubGaussianTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        Faults.AtLeast((long)ensemble.Spec.M * ensemble.Spec.N, 2, "The number of entries");
}
