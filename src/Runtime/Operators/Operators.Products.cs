using Isometry.Numerics;
using static System.FormattableString;

namespace Isometry;

public static partial class Operators
{
    /// <summary>
    /// Computes yᵢ = Axᵢ for a long batch, reporting the finished share. Cancelling leaves the outputs partly written.
    /// </summary>
    /// <exception cref="ArgumentException">A span has the wrong length, or the two overlap. Nothing is written.</exception>
    public static void ApplyBatch<T>(
        this ILinearOperator<T> op, ReadOnlySpan<T> xs, Span<T> ys, int threads = 1,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
        where T : unmanaged => Batches.Run(op.Unwrap(), adjoint: false, xs, ys, threads, progress, cancellationToken);

    /// <summary>Computes xᵢ = Aᴴyᵢ for row-major vectors, reporting the finished share.</summary>
    /// <exception cref="ArgumentException">A span has the wrong length, or the two overlap. Nothing is written.</exception>
    public static void ApplyAdjointBatch<T>(
        this ILinearOperator<T> op, ReadOnlySpan<T> ys, Span<T> xs, int threads = 1,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
        where T : unmanaged => Batches.Run(op.Unwrap(), adjoint: true, ys, xs, threads, progress, cancellationToken);

    /// <summary>
    /// Computes y = Ax for the x with x[indices[i]] = values[i], at the cost of those columns. A repeated index adds up.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// An index is out of range, a length is wrong, or spans overlap. Nothing is written.
    /// </exception>
    public static void ApplySparse<T>(this ILinearOperator<T> op, ReadOnlySpan<int> indices, ReadOnlySpan<T> values, Span<T> y)
        where T : unmanaged
    {
        LinearOperator<T> matrix = op.Unwrap();
        Require.Length(y.Length, matrix.Rows, nameof(y));
        RequireSparse(matrix, indices, values, y, nameof(y));
        y.Clear();
        matrix.AddSparseCore(indices, values, y);
    }

    /// <summary>Computes yᵢ = Axᵢ for the rows xᵢ of a compressed sparse row (CSR) matrix.</summary>
    /// <param name="op">A.</param>
    /// <param name="rowStarts">Where each row starts in the next two spans, then their length: SciPy's <c>indptr</c>.</param>
    /// <param name="indices">The position of each non-zero in its row.</param>
    /// <param name="values">The non-zeros.</param>
    /// <param name="ys">Receives the products, one after another.</param>
    /// <param name="progress">Gets the finished share of the rows.</param>
    /// <param name="cancellationToken">Stops between rows.</param>
    /// <exception cref="ArgumentException">The spans do not describe such a matrix, or overlap. Nothing is written.</exception>
    public static void ApplySparseBatch<T>(
        this ILinearOperator<T> op, ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> indices, ReadOnlySpan<T> values, Span<T> ys,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
        where T : unmanaged
    {
        const int RowsPerReport = 1024;
        LinearOperator<T> matrix = op.Unwrap();
        RequireRowStarts(rowStarts, indices.Length);
        int count = rowStarts.Length - 1;
        Require.Length(ys.Length, (long)count * matrix.Rows, nameof(ys));
        RequireSparse(matrix, indices, values, ys, nameof(ys));
        ys.Clear();
        for (int i = 0; i < count; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Range row = rowStarts[i]..rowStarts[i + 1];
            matrix.AddSparseCore(indices[row], values[row], ys.Slice(i * matrix.Rows, matrix.Rows));
            if ((count - 1 - i) % RowsPerReport == 0)
            {
                progress?.Report((i + 1.0) / count);
            }
        }
    }

    /// <summary>Updates a sketch y = Ax after x[index] has grown by <paramref name="change"/>: y += change · A[:, index].</summary>
    /// <exception cref="ArgumentException">The index is out of range, or the length is wrong. Nothing is written.</exception>
    public static void UpdateSketch<T>(this ILinearOperator<T> op, int index, T change, Span<T> y)
        where T : unmanaged
    {
        LinearOperator<T> matrix = op.Unwrap();
        Require.Indices([index], matrix.Columns, nameof(index));
        Require.Length(y.Length, matrix.Rows, nameof(y));
        matrix.AddSparseCore([index], [change], y);
    }

    private static void RequireSparse<T>(
        LinearOperator<T> op, ReadOnlySpan<int> indices, ReadOnlySpan<T> values, Span<T> output, string name)
        where T : unmanaged
    {
        Require.Length(values.Length, indices.Length, nameof(values));
        Require.Indices(indices, op.Columns, nameof(indices));
        Require.Disjoint(values, output, nameof(values), name);
    }

    private static void RequireRowStarts(ReadOnlySpan<int> rowStarts, int nonZeros)
    {
        if (rowStarts is not [0, ..] || rowStarts[^1] != nonZeros)
        {
            throw new ArgumentException(
                Invariant($"rowStarts must begin with 0 and end with the count of non-zeros, {nonZeros}."), nameof(rowStarts));
        }

        for (int i = 1; i < rowStarts.Length; i++)
        {
            if (rowStarts[i] < rowStarts[i - 1])
            {
                throw new ArgumentException(
                    Invariant($"rowStarts must not decrease, but has {rowStarts[i]} after {rowStarts[i - 1]} at index {i}."),
                    nameof(rowStarts));
            }
        }
    }
}
