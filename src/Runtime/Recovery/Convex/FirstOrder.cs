using System.Numerics;
using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

/// <summary>
/// The ℓ1 problems as rounds of proximal gradient steps at a falling penalty. The lasso's stops at its own. A constraint is
/// met by the method of multipliers, which adds each round's residual back to the measurements (Yin, Osher, Goldfarb and
/// Darbon 2008). An iteration is one gradient step.
/// </summary>
/// <remarks>The methods that prepare a round return the factor by which it should shrink the violation of optimality.</remarks>
internal sealed class FirstOrder<T>(Job<T> job, L1Problem<T> problem, int limit)
    where T : unmanaged, INumberBase<T>
{
    private const double Cooling = 0.25;
    private const int Patience = 200;
    private const int Suspicion = 5;
    private const int ShortRound = 30;
    private const int LongRound = 200;

    private readonly ProximalGradient<T> descent = new(job, problem.NonNegative, limit);
    private readonly T[] excess = new T[job.Y.Length], residual = new T[job.Y.Length];

    // The descent's target is y + shift: the multiplier, times the penalty.
    private readonly T[] shift = new T[job.Y.Length], change = new T[job.Y.Length];
    private T[] correlations = new T[job.X.Length], shiftCorrelations = new T[job.X.Length];
    private double lastInfeasibility = double.PositiveInfinity;
    private bool probed;
    private int nextFit;

    public IEnumerable<Correlation<T>> Solve()
    {
        using var workingSet = new WorkingSet<T>(job, problem);
        job.A.Residual(job.Y, job.X, descent.Misfit);
        double leastError = double.PositiveInfinity;
        for (int round = 0, idleRounds = 0, stuckRounds = 0; ; round++)
        {
            descent.Excess(descent.Misfit, excess);
            yield return new(excess, correlations);
            Vectors.Subtract<T>(descent.Misfit, shift, residual);
            double length = Vectors.Norm<T>(residual), dualNorm = problem.DualNorm(correlations);

            double unrest = problem.IsLasso || (problem.Sigma > 0 && round > 0) ? Unrest() : 0;
            bool settled = unrest <= job.Tolerance || idleRounds > 2 || job.Iterations >= limit;

            // The running residual says when to look; only a fresh one can pass.
            if (problem.Certifies(length, excess, correlations) && settled)
            {
                if (problem.Certifies(job.A.Residual(job.Y, job.X, residual), excess, correlations))
                {
                    break;
                }

                Vectors.Combine<T>(shift, 1, residual, descent.Misfit);
            }

            // The multiplier's next change is how far the residual is from where it should be.
            Vectors.Subtract<T>(excess, shift, change);
            double infeasibility = problem.IsLasso ? 0 : Vectors.Norm<T>(change) / job.Norm;
            double error = Math.Max(job.Gap!.Value, Math.Max(infeasibility, unrest));
            if (problem.Sigma > 0 && length > problem.Sigma)
            {
                if (error <= job.Tolerance && FitsWithinSigma(round))
                {
                    yield break;
                }

                error = Math.Max(error, (length / problem.Sigma) - 1);
            }

            job.ReportError(error);
            (idleRounds, leastError) = error < 0.999 * leastError ? (0, error) : (idleRounds + 1, leastError);
            stuckRounds = length > job.ResidualLimit && infeasibility > 0.95 * lastInfeasibility ? stuckRounds + 1 : 0;
            if (stuckRounds == Suspicion && !probed && ProvesInfeasible())
            {
                yield break;
            }

            if (job.Iterations >= limit || idleRounds > Patience || double.IsNaN(error))
            {
                job.Stop = job.Iterations >= limit ? StopReason.IterationLimit : StopReason.Stalled;
                yield break;
            }

            double reduction = round == 0 ? Start(dualNorm, length)
                : problem.IsLasso ? Cool(dualNorm, error)
                : UpdateMultiplier(dualNorm, infeasibility);
            workingSet.Descend(descent, correlations, reduction);
        }

        problem.Polish();
    }

    /// <summary>A σ below the tolerance is met far sooner by a least-squares fit than by the multiplier.</summary>
    private bool FitsWithinSigma(int round)
    {
        if (round < nextFit)
        {
            return false;
        }

        (nextFit, job.Stop) = (2 * round, StopReason.IterationLimit);
        using var fit = new SupportFit<T>(job);
        double safe = problem.Sigma - problem.Margin(Vectors.Norm<T>(job.X));
        fit.Polish(x => job.A.Residual(job.Y, x, new T[job.Y.Length]) <= safe && problem.AlsoCertifies(x));
        return job.Stop == StopReason.Optimal;
    }

    /// <summary>Minimises the residual alone, to see whether anything meets the constraint.</summary>
    private bool ProvesInfeasible()
    {
        probed = true;
        var fitting = new ProximalGradient<T>(job, problem.NonNegative, limit);
        T[] x = [.. job.X], pulls = new T[x.Length];
        residual.CopyTo(fitting.Misfit, 0);
        for (int round = 0; round < 12 && fitting.LastRun < 500 && Vectors.Norm<T>(fitting.Misfit) > job.ResidualLimit; round++)
        {
            fitting.Run(job.A, x, problem.Weights, 0.03);
            job.A.ApplyAdjointCore(fitting.Misfit, pulls);
            if (problem.RefutesFeasibility(fitting.Misfit, pulls))
            {
                x.CopyTo(job.X, 0);
                return true;
            }
        }

        return false;
    }

    /// <summary>Sets the first penalty from the start's correlations, so that a good warm start skips the high ones.</summary>
    private double Start(double dualNorm, double length)
    {
        double penalty = dualNorm > 0 ? Cooling * dualNorm : 1, objective = problem.WeightedNorm(job.X);
        descent.Radius = problem.Sigma;
        if (problem.IsLasso)
        {
            descent.Penalty = dualNorm > 0 ? Math.Max(problem.Penalty, penalty) : problem.Penalty;
        }
        else if (objective == 0)
        {
            descent.Penalty = penalty * Math.Max(1 - (problem.Sigma / length), job.Tolerance);
        }
        else if (problem.IsExact || length < problem.Sigma / 2)
        {
            // A start that fits y says nothing of the multiplier, which only a fair penalty finds quickly.
            descent.Penalty = Math.Max(penalty, 1e-2 * job.Norm * Math.Min(1, job.Norm / objective));
        }
        else
        {
            descent.Penalty = penalty;
            Vectors.Scale<T>(residual, Cooling * Math.Min(1, problem.Sigma / length), shift);
            Vectors.Combine<T>(shift, 1, residual, descent.Misfit);
        }

        return 0.1;
    }

    private double Cool(double dualNorm, double error)
    {
        if (descent.Penalty > problem.Penalty)
        {
            descent.Penalty = Math.Max(problem.Penalty, (dualNorm < 2 * descent.Penalty ? Cooling : 1) * descent.Penalty);
            return 0.05;
        }

        // Once few columns break their bounds the working set is likely complete, and one round can finish.
        return dualNorm > 1.2 * descent.Penalty ? 0.02 : Math.Clamp(0.1 * job.Tolerance / error, 1e-10, 0.01);
    }

    /// <summary>
    /// How far a gradient step would move the estimate, relative to its length. The gap can be the square of that, and
    /// alone would let half the digits go.
    /// </summary>
    private double Unrest()
    {
        double squares = 0, penalty = problem.IsLasso ? problem.Penalty : descent.Penalty;
        foreach (int j in Supports.Of<T>(job.X))
        {
            T next = Shrinkage.Soft(job.X[j] + correlations[j], penalty * problem.Weights[j], problem.NonNegative);
            squares += Scalars.SquaredAbs(next - job.X[j]);
        }

        return squares > 0 ? Math.Sqrt(squares) / (Vectors.Norm<T>(job.X) + (8 * job.A.Roundoff * job.Norm / job.Tolerance)) : 0;
    }

    private double UpdateMultiplier(double dualNorm, double infeasibility)
    {
        double penalty = descent.Penalty, overshoot = (dualNorm / penalty) - 1;
        if (overshoot > 0.5)
        {
            return 0.1;
        }

        // A lower penalty makes the rounds fewer and longer, so it is steered by which of the two is costing more. Far
        // below σ/‖ν‖ it gains nothing, and near the rounding of y it would blur ν.
        double multiplier = Vectors.Norm<T>(excess) / penalty;
        double lowest = Math.Max(0.1 * problem.Sigma, 2e-15 / job.Tolerance * job.Norm) / multiplier;
        bool slow = infeasibility > 0.3 * lastInfeasibility;

        // σ must be met exactly, so there even a violation below the tolerance has to be worked off.
        bool unmet = infeasibility > job.Tolerance || problem.Sigma > 0;
        if (!slow && descent.LastRun > LongRound)
        {
            descent.Penalty = 2 * penalty;
        }
        else if (slow && unmet && descent.LastRun < ShortRound && overshoot < 0.1 && penalty > lowest)
        {
            descent.Penalty = Math.Max(Cooling * penalty, lowest);
        }

        descent.Radius = multiplier > 0 ? problem.Radius(multiplier) : descent.Radius;
        lastInfeasibility = infeasibility;
        Vectors.Scale<T>(excess, descent.Penalty / penalty, shift);
        Vectors.Combine<T>(shift, 1, residual, descent.Misfit);

        // The working set needs the correlations that the next round starts from, and the next excess is about the new
        // shift plus this round's change.
        Vectors.Subtract<T>(correlations, shiftCorrelations, shiftCorrelations);
        Vectors.Scale<T>(correlations, descent.Penalty / penalty);
        Vectors.AddRealScaled<T>(correlations, 1, shiftCorrelations);
        (correlations, shiftCorrelations) = (shiftCorrelations, correlations);
        return 0.03;
    }
}
