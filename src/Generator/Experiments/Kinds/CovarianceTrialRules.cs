using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class CovarianceTrialRules : TrialRules<CovarianceTrialsAttribute<object>>
{
    protected override Fault? Fault(CovarianceTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        Faults.AtLeast(trials.Samples, 1, nameof(trials.Samples));
}
