using Isometry.Generator.Model;
using Isometry.Generator.Planning;
using Isometry.Theory;

namespace Isometry.Generator.Experiments;

internal sealed class RecoveryTrialRules : TrialRules<RecoveryTrialsAttribute<object>>
{
    protected override Fault? Fault(RecoveryTrialsAttribute<object> trials, EnsembleModel ensemble) =>
        Faults.Sparsity(trials.K, ensemble.Spec.N, nameof(trials.K))
        ?? Faults.Positive(trials.Decay, nameof(trials.Decay))
        ?? (trials.Noise is >= 0 and <= double.MaxValue
            ? null
            : Faults.OutOfRange(nameof(trials.Noise), trials.Noise, "at least 0 and finite"))
        ?? (double.IsNaN(trials.NoiseAlpha) ? null : Faults.UpTo(trials.NoiseAlpha, 2, nameof(trials.NoiseAlpha)))
        ?? Faults.Fraction(trials.P, nameof(trials.P))
        ?? (double.IsNaN(trials.Penalty) ? null : Faults.Positive(trials.Penalty, nameof(trials.Penalty)))
        ?? Faults.Positive(trials.Tolerance, nameof(trials.Tolerance))
        ?? ((trials.Solver & (Solver.Amp | Solver.Myriad)) == 0 ? null : RealOnly(ensemble));

    protected override Claim? Claim(RecoveryTrialsAttribute<object> trials, EnsembleSpec spec)
    {
        // The estimate is for plain ℓ1. Greedy solvers do about as well on even columns, and Lp and Myriad do better.
        const Solver L1 = Solver.BasisPursuit | Solver.BasisPursuitDenoise | Solver.Lasso;
        bool isCovered = spec.Distribution.IsStable()
            ? (trials.Solver & L1) != 0 && !trials.WeighByColumns
            : (trials.Solver & ~(Solver.Lp | Solver.Myriad)) != 0;
        return trials.K > spec.M || (isCovered && trials.Signal == SignalModel.Sparse) ? new RecoveryClaim(trials.K) : null;
    }

    protected override string? NoSuccess(RecoveryTrialsAttribute<object> trials) => null;
}
