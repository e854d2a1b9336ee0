using System.Numerics;
using Isometry.LinearAlgebra;
using Isometry.Numerics;

namespace Isometry.Recovery;

/// <summary>
/// The nearest solution of Ax = y. A matrix of modest size gets an orthonormal basis of its rows. Any other uses LSQR, which
/// takes a single step when the rows are orthogonal already, as a subsampled transform's are.
/// </summary>
internal sealed class AffineProjection<T> : IDisposable
    where T : unmanaged, INumberBase<T>
{
    private const long MostFactoredEntries = 1 << 22;
    private const int FewRows = 64;

    private readonly Job<T> job;
    private readonly LinearOperator<T> a;
    private readonly UpdatedQr<T>? rows;

    // Qᴴx, which is the same for every solution.
    private readonly T[] coordinates = [];
    private readonly T[] lastMove;

    public AffineProjection(Job<T> job, LinearOperator<T> a)
    {
        (this.job, this.a, lastMove) = (job, a, new T[a.Columns]);
        if (job.A.Entries > MostFactoredEntries || !(job.A.HasCheapColumns || a.Rows <= FewRows))
        {
            return;
        }

        rows = new UpdatedQr<T>(a.Columns, job.A.Dependence, Math.Min(a.Rows, a.Columns));
        T[] unit = new T[a.Rows], row = new T[a.Columns];
        var independent = new List<T>();
        for (int i = 0; i < a.Rows && rows.Count < a.Columns; i++)
        {
            unit[i] = T.One;
            a.ApplyAdjointCore(unit, row);
            unit[i] = T.Zero;
            if (rows.TryAdd(row))
            {
                independent.Add(job.Y[i]);
            }
        }

        coordinates = [.. independent];
        rows.R.SolveAdjoint(coordinates);
    }

    public void Project(T[] point, T[] nearest)
    {
        if (rows is not null)
        {
            using var excess = new Scratch<T>(rows.Count);
            rows.Q.Dots(point, excess.Span);
            Vectors.Subtract(excess.Span, coordinates, excess.Span);
            point.CopyTo(nearest, 0);
            rows.Q.AddCombination(excess.Span, -1, nearest);
            return;
        }

        // The last move lies in the row space, so starting from it changes the work and not the answer.
        using var residual = new Scratch<T>(a.Rows);
        Vectors.Combine<T>(lastMove, 1, point, nearest);
        a.ApplyCore(nearest, residual.Span);
        Vectors.Subtract(job.Y, residual.Span, residual.Span);
        double enough = Math.Max(1e-3 * Vectors.Norm<T>(residual.Span), job.A.Roundoff * job.Norm);
        Lsqr.Solve(a, residual.Span, nearest, enough, job.A.Dependence);
        Vectors.AddRealScaled<T>(nearest, 1, lastMove);
        Vectors.Combine<T>(lastMove, 1, point, nearest);
    }

    public void Dispose() => rows?.Dispose();
}
