using System.Numerics;
using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

/// <summary>Least squares on one support after another: by an updated QR while that is small, and beyond by LSQR.</summary>
internal sealed class SupportFit<T>(Job<T> job) : IDisposable
    where T : unmanaged, INumberBase<T>
{
    private const int MostFactoredColumns = 512;
    private const long MostFactoredEntries = 1 << 21;

    private ActiveSet<T>? active;

    /// <summary>Replaces x, a first guess, with the best fit on the support. Writes the residual, and returns its length.</summary>
    public double Fit(int[] support, T[] x, T[] residual)
    {
        if (support.Length > MostFactoredColumns || (long)support.Length * job.A.Rows > MostFactoredEntries)
        {
            return Iterate(support, x, residual);
        }

        HashSet<int> missing = [.. support];
        if (active is null || 4 * active.Columns.ToArray().Count(missing.Contains) < 3 * active.Count)
        {
            // Removing a column costs more than adding one.
            active?.Dispose();
            active = new ActiveSet<T>(job, support.Length);
        }

        for (int i = active.Count - 1; i >= 0; i--)
        {
            if (!missing.Remove(active.Columns[i]))
            {
                active.RemoveAt(i);
            }
        }

        foreach (int column in support.Where(missing.Remove))
        {
            active.TryAdd(column);
        }

        active.Expand(x);
        active.Residual.CopyTo(residual, 0);
        return Vectors.Norm<T>(residual);
    }

    /// <summary>
    /// Where the estimate solves Ax = y, replaces it with the fit on its elements that stand clear of the tolerance, if that
    /// solves it too. What an iteration leaves on the others would clutter the support.
    /// </summary>
    /// <param name="coarsest">The first cut to try, as a multiple of the tolerance.</param>
    /// <param name="accept">A further test of the new estimate.</param>
    public void RemoveDust(double coarsest, Func<T[], bool>? accept = null)
    {
        int[] support = Supports.Of<T>(job.X);
        T[] x = new T[job.X.Length], residual = new T[job.Y.Length];
        for (double cut = coarsest; cut >= 0.01; cut /= 100)
        {
            int[] kept = [.. support.Where(j => Scalars.Abs(job.X[j]) > cut * job.SmallResidual)];
            job.X.CopyTo(x, 0);
            if (kept.Length == support.Length)
            {
                return;
            }

            if (kept.Length <= job.A.Rows && Fit(kept, x, residual) <= job.SmallResidual && accept?.Invoke(x) != false)
            {
                x.CopyTo(job.X, 0);
                return;
            }
        }
    }

    public void Dispose() => active?.Dispose();

    private double Iterate(int[] support, T[] x, T[] residual)
    {
        var mask = new double[x.Length];
        Array.ForEach(support, j => mask[j] = 1);
        Supports.Restrict(x, support);
        job.A.Residual(job.Y, x, residual);

        var correction = new T[x.Length];
        double accuracy = Math.Max(job.Tolerance / 100, job.A.Roundoff);
        Lsqr.Solve(new ScaledColumns<T>(job.A, mask), residual, correction, accuracy * job.Norm, accuracy);
        Vectors.AddRealScaled<T>(correction, 1, x);
        return job.A.Residual(job.Y, x, residual);
    }
}
