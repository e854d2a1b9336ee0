using System.Numerics;
using System.Numerics.Tensors;
using Isometry.LinearAlgebra;
using Isometry.Numerics;

namespace Isometry.Recovery;

/// <summary>Orthogonal matching pursuit (Pati, Rezaiifar and Krishnaprasad 1993). An iteration adds one column.</summary>
internal static class MatchingPursuit<T>
    where T : unmanaged, INumberBase<T>
{
    private const long MostFactoredEntries = 1 << 22;
    private const int MostExpected = 256;

    public static IEnumerable<Correlation<T>> Solve(Job<T> job, int k) =>
        job.A.HasCheapColumns || (long)k * job.A.Rows <= MostFactoredEntries ? WithQr(job, k) : WithCholesky(job, k);

    /// <summary>Where the columns of AᴴA are worth having, Aᴴr is Aᴴy − AᴴAx (Rubinstein, Zibulevsky and Elad 2008).</summary>
    private static IEnumerable<Correlation<T>> WithQr(Job<T> job, int k)
    {
        Design<T> a = job.A;
        long n = a.Columns;
        using GramColumns<T>? ownGram = GramColumns<T>.IfItPays(a, k);
        GramColumns<T>? gram = GramColumns<T>.WholePays(a, k) ? a.Gram : ownGram;

        using var active = new ActiveSet<T>(job, Math.Min(k, MostExpected));
        Array.ForEach(Supports.Largest<T>(job.X, k), column => active.TryAdd(column));
        T[] correlations = new T[n], first = gram is null ? [] : new T[n];
        if (gram is not null)
        {
            yield return new(job.Y, first);
        }

        for (int limit = job.Limit(k); Continues(job, Vectors.Norm<T>(active.Residual), active.Count, k, limit);)
        {
            if (ownGram?.HasAll(active.Columns) == false)
            {
                ownGram.Fetch(active.Columns, correlations, Math.Min(GramColumns<T>.Lookahead, 2 * (k - active.Count)));
            }

            if (gram is null || !TryCorrelate(job, active, gram, first, correlations))
            {
                yield return new(active.Residual, correlations);
            }

            int best = Strongest(job, correlations, active.Columns);
            if (best < 0 || !active.TryAdd(best))
            {
                job.Stop = StopReason.Stationary;
                break;
            }
        }

        active.Expand(job.X);
    }

    /// <summary>Keeps k²/2 numbers where a QR would keep mk, for three more products an iteration.</summary>
    private static IEnumerable<Correlation<T>> WithCholesky(Job<T> job, int k)
    {
        Design<T> a = job.A;
        var factor = new Triangle<T>();
        var columns = new List<int>();
        T[] residual = new T[a.Rows], correlations = new T[a.Columns], gram = new T[a.Columns], small = new T[k];
        Array.ForEach(Supports.Largest<T>(job.X, k), column => TryAdd(column));
        Array.Clear(job.X);
        yield return new(job.Y, correlations);

        for (int limit = job.Limit(k); ;)
        {
            // Solving for a correction from the latest residual also repairs the rounding of earlier steps.
            Span<T> correction = Gather(correlations);
            factor.SolveAdjoint(correction);
            factor.Solve(correction);
            for (int i = 0; i < columns.Count; i++)
            {
                job.X[columns[i]] += correction[i];
            }

            if (!Continues(job, a.Residual(job.Y, job.X, residual), columns.Count, k, limit))
            {
                yield break;
            }

            yield return new(residual, correlations);
            correlations.CopyTo(gram, 0);
            int best = Strongest(job, gram, [.. columns]);
            if (best < 0 || !TryAdd(best))
            {
                job.Stop = StopReason.Stationary;
                yield break;
            }
        }

        bool TryAdd(int column)
        {
            a.CopyColumnCore(column, residual);
            a.ApplyAdjointCore(residual, gram);
            columns.Add(column);
            bool added = factor.TryExtendCholesky(Gather(gram), a.Dependence);
            columns.RemoveRange(factor.Size, columns.Count - factor.Size);
            return added;
        }

        Span<T> Gather(T[] values)
        {
            for (int i = 0; i < columns.Count; i++)
            {
                small[i] = values[columns[i]];
            }

            return small.AsSpan(0, columns.Count);
        }
    }

    private static bool Continues(Job<T> job, double residual, int count, int k, int limit)
    {
        job.Report((double)count / k);
        job.Stop = count == k ? StopReason.SparsityReached : StopReason.IterationLimit;
        return !job.StopsOnResidual(residual) && count < k && job.NextIteration(limit);
    }

    /// <summary>Computes Aᴴr from the Gram columns, unless the subtraction would cancel too many digits.</summary>
    private static bool TryCorrelate(Job<T> job, ActiveSet<T> active, GramColumns<T> gram, T[] first, T[] correlations)
    {
        using var coefficients = new Scratch<T>(active.Count);
        active.Solve(coefficients.Span);
        if (Vectors.Norm<T>(active.Residual) < 1e4 * job.A.Roundoff * Vectors.Norm<T>(coefficients.Span))
        {
            return false;
        }

        first.CopyTo(correlations, 0);
        gram.Subtract(active.Columns, coefficients.Span, correlations);
        return true;
    }

    /// <summary>The column not yet taken that correlates most with the residual, or −1 if all do so only by rounding.</summary>
    private static int Strongest(Job<T> job, T[] correlations, ReadOnlySpan<int> taken)
    {
        foreach (int column in taken)
        {
            correlations[column] = T.Zero;
        }

        int best = typeof(T) == typeof(double)
            ? TensorPrimitives.IndexOfMaxMagnitude(Vectors.Parts<T>(correlations))
            : Supports.Largest<T>(correlations, 1).FirstOrDefault();
        return Scalars.Abs(correlations[best]) > 4 * job.A.Roundoff * job.Norm ? best : -1;
    }
}
