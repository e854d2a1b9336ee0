using System.Numerics;
using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

/// <summary>
/// ℓp minimisation by least squares reweighted with (xⱼ² + ε²)^(p/2 − 1), for a shrinking ε (Chartrand and Yin 2008). An
/// iteration is one weighted solve.
/// </summary>
internal sealed class Reweighting<T>(Job<T> job, double p)
    where T : unmanaged, INumberBase<T>
{
    private const int Budget = 2000;
    private const int LongestStage = 40;

    // The norm is of the caller's x, so the columns go back to their own lengths.
    private readonly double[] lengths = job.A.Norms.Relative();

    // The estimate is scales · shortest, where shortest is the least-norm solution for the scaled columns.
    private readonly double[] scales = job.A.Norms.Relative();
    private readonly T[] shortest = new T[job.X.Length], scratch = new T[job.X.Length], residual = new T[job.Y.Length];

    public IEnumerable<Correlation<T>> Solve()
    {
        bool warm = Supports.Count<T>(job.X) > 0;
        if (job.StopsOnResidual(job.Norm) || !Equations.TrySolve(job, scales, shortest))
        {
            yield break;
        }

        if (!warm)
        {
            ScaledColumns<T>.Multiply(shortest, scales, job.X);
        }

        using var fit = new SupportFit<T>(job);
        double top = Enumerable.Range(0, scales.Length).Max(j => Size(job.X, j));
        int limit = job.Limit(Budget), rank = Math.Min(job.A.Rows, job.A.Columns);
        for (double smoothing = warm ? 0.03 : 1; smoothing > job.Tolerance / 10; smoothing /= Math.Sqrt(10))
        {
            job.ReportError(smoothing);
            for (int count = 0; count < LongestStage; count++)
            {
                if (!job.NextIteration(limit))
                {
                    yield break;
                }

                if (Reweigh(top, smoothing) < smoothing / 100)
                {
                    break;
                }
            }

            // No other solution is as sparse as one with half the rank in non-zeros, if the columns are in general position.
            if (TrySettle(fit, smoothing > 1e-4 ? rank / 2 : rank))
            {
                yield break;
            }
        }

        job.Stop = StopReason.Stalled;
    }

    private double Size(T[] x, int j) => Scalars.Abs(x[j]) / lengths[j];

    private double Objective(T[] x) => Supports.Of<T>(x).Sum(j => Math.Pow(Size(x, j), p));

    /// <summary>One weighted solve. Returns the relative change.</summary>
    private double Reweigh(double top, double smoothing)
    {
        for (int j = 0; j < scales.Length; j++)
        {
            double size = Size(job.X, j) / top, scale = lengths[j] * Math.Pow((size * size) + (smoothing * smoothing), 0.5 - (p / 4));

            // The same multipliers under the new scales: a start that is near, and still in the row space.
            shortest[j] = Scalars.Times(shortest[j], scale / scales[j]);
            scales[j] = scale;
        }

        ScaledColumns<T>.Multiply(shortest, scales, scratch);
        job.A.Residual(job.Y, scratch, residual);
        double enough = job.Norm * Math.Max(smoothing / 1e4, job.A.Roundoff);
        Lsqr.Solve(new ScaledColumns<T>(job.A, scales), residual, scratch, enough, job.A.Roundoff);
        Vectors.AddRealScaled<T>(scratch, 1, shortest);

        job.X.CopyTo(scratch, 0);
        ScaledColumns<T>.Multiply(shortest, scales, job.X);
        Vectors.Subtract<T>(job.X, scratch, scratch);
        return Vectors.Norm<T>(scratch) / Vectors.Norm<T>(job.X);
    }

    /// <summary>
    /// Stops if the largest elements alone solve Ax = y, at no higher objective. For p &lt; 1, every solution on independent
    /// columns is a local minimum.
    /// </summary>
    private bool TrySettle(SupportFit<T> fit, int count)
    {
        job.X.CopyTo(scratch, 0);
        if (fit.Fit(Supports.Largest<T>(job.X, count), scratch, residual) > job.SmallResidual)
        {
            return false;
        }

        T[] unsettled = [.. job.X];
        scratch.CopyTo(job.X, 0);
        fit.RemoveDust(1);
        if (Objective(job.X) > 1.01 * Objective(unsettled))
        {
            unsettled.CopyTo(job.X, 0);
            return false;
        }

        (job.Stop, job.ResidualLimit) = (StopReason.Stationary, job.SmallResidual);
        return true;
    }
}
