using System.Numerics;
using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

/// <summary>
/// The ℓ1 problems as rounds of proximal gradient steps at a falling penalty. The lasso's stops at its own. A constraint is
/// met by the method of multipliers, which adds each round's residual back to the measurements (Yin, Osher, Goldfarb and
/// Darbon 2008). An iteration is one gradient step.
/// </summary>
internal sealed class FirstOrder<T>(Job<T> job, L1Problem<T> problem, int limit)
    where T : unmanaged, INumberBase<T>
{
    private const double Cooling = 0.25;
    private const int Patience = 200;

    private readonly ProximalGradient<T> descent = new(job, problem.NonNegative, limit);
    private readonly T[] excess = new T[job.Y.Length], residual = new T[job.Y.Length], correlations = new T[job.X.Length];

    // The descent's target is y + shift: the multiplier, times the penalty.
    private readonly T[] shift = new T[job.Y.Length];
    private double lastInfeasibility = double.PositiveInfinity;

    public IEnumerable<Correlation<T>> Solve()
    {
        using var workingSet = new WorkingSet<T>(job, problem);
        job.Stop = StopReason.IterationLimit;
        job.A.Residual(job.Y, job.X, descent.Misfit);
        double leastError = double.PositiveInfinity;
        for (int round = 0, idleRounds = 0; ; round++)
        {
            descent.Excess(descent.Misfit, excess);
            yield return new(excess, correlations);
            Vectors.Subtract<T>(descent.Misfit, shift, residual);
            double length = Vectors.Norm<T>(residual), dualNorm = problem.DualNorm(correlations);

            // The running residual says when to look; only a fresh one can pass.
            if (problem.Certifies(length, excess, correlations))
            {
                job.Stop = StopReason.IterationLimit;
                if (problem.Certifies(job.A.Residual(job.Y, job.X, residual), excess, correlations))
                {
                    break;
                }

                Vectors.Combine<T>(shift, 1, residual, descent.Misfit);
            }

            double infeasibility = problem.IsLasso ? 0 : Math.Max(0, length - problem.Sigma) / job.Norm;
            double error = Math.Max(job.Gap!.Value, infeasibility);
            job.ReportError(error);
            (idleRounds, leastError) = error < 0.999 * leastError ? (0, error) : (idleRounds + 1, leastError);
            if (infeasibility > 0.9 * lastInfeasibility && length > job.ResidualLimit)
            {
                var pulls = new T[job.X.Length];
                yield return new(residual, pulls);
                if (problem.RefutesFeasibility(residual, pulls))
                {
                    yield break;
                }
            }

            if (job.Iterations >= limit || idleRounds > Patience || double.IsNaN(error))
            {
                job.Stop = job.Iterations >= limit ? StopReason.IterationLimit : StopReason.Stalled;
                yield break;
            }

            double reduction = round == 0 ? Start(dualNorm) : problem.IsLasso ? Cool(dualNorm) : UpdateMultiplier(dualNorm, infeasibility);
            workingSet.Descend(descent, correlations, reduction);
        }

        if (problem.IsExact)
        {
            using var fit = new SupportFit<T>(job);
            fit.RemoveDust(100, problem.AlsoCertifies);
        }
    }

    /// <summary>Sets the first penalty from the start's correlations, so that a good warm start skips the high ones.</summary>
    private double Start(double dualNorm)
    {
        double penalty = dualNorm > 0 ? Cooling * dualNorm : 1;
        if (!problem.IsLasso)
        {
            // A start that fits y says nothing of the multiplier, which only a fair penalty finds quickly.
            double objective = problem.WeightedNorm(job.X);
            penalty = Math.Max(penalty, objective > 0 ? 1e-2 * job.Norm * Math.Min(1, job.Norm / objective) : 0);
            descent.Radius = Math.Min(problem.Sigma, job.Norm);
        }

        descent.Penalty = problem.IsLasso ? Math.Max(problem.Penalty, penalty) : penalty;
        return 0.1;
    }

    private double Cool(double dualNorm)
    {
        if (descent.Penalty > problem.Penalty)
        {
            descent.Penalty = dualNorm < 2 * descent.Penalty ? Math.Max(problem.Penalty, Cooling * descent.Penalty) : descent.Penalty;
            return 0.05;
        }

        // Once few columns break their bounds the working set is likely complete, and one round can finish.
        return dualNorm > 1.2 * descent.Penalty ? 0.02 : Math.Clamp(0.1 * job.Tolerance / job.Gap!.Value, 1e-10, 0.01);
    }

    private double UpdateMultiplier(double dualNorm, double infeasibility)
    {
        double penalty = descent.Penalty, overshoot = (dualNorm / penalty) - 1;
        if (overshoot > 0.5)
        {
            return 0.1;
        }

        // Far below σ/‖ν‖, a lower penalty only makes the rounds ill-conditioned.
        double multiplier = Vectors.Norm<T>(excess) / penalty;
        double lowest = Math.Max(0.1 * problem.Sigma / multiplier, 1e-14 / job.Tolerance * job.Norm / multiplier);
        if (infeasibility > 0.1 * lastInfeasibility && infeasibility > job.Tolerance && overshoot < 0.1 && penalty > lowest)
        {
            descent.Penalty = Math.Max(Cooling * penalty, lowest);
        }

        if (problem.Sigma > 0 && multiplier > 0)
        {
            double affordable = 0.25 * job.Tolerance * problem.WeightedNorm(job.X) / multiplier;
            descent.Radius = problem.Sigma - Math.Max(problem.Margin(Vectors.Norm<T>(job.X)), Math.Min(problem.Sigma / 2, affordable));
        }

        lastInfeasibility = infeasibility;
        Vectors.Scale<T>(excess, descent.Penalty / penalty, shift);
        Vectors.Combine<T>(shift, 1, residual, descent.Misfit);

        // The working set is chosen by the correlations that the next round starts from.
        if (job.A.HasCheapColumns)
        {
            descent.Excess(descent.Misfit, excess);
            job.A.ApplyAdjointCore(excess, correlations);
        }

        return 0.1;
    }
}
