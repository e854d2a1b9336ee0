using System.Numerics;
using System.Runtime.InteropServices;
using Isometry.Numerics;

namespace Isometry.Dense;

/// <summary>
/// A complex matrix as the real one that has the block (a, −b; b, a) for each entry a + bi. That acts on interleaved
/// parts as they lie, takes the same four multiplications an entry, and has Aᴴ as its transpose.
/// </summary>
internal sealed class ComplexMatrix<T, TPart>(StoredOperator<TPart> real) : LinearOperator<T>(real.Rows / 2, real.Columns / 2)
    where T : unmanaged
    where TPart : unmanaged, IFloatingPointIeee754<TPart>
{
    internal override bool HasCheapColumns => true;

    public static ComplexMatrix<T, TPart> FromRows(ReadOnlySpan<TPart> parts, int rows, int columns)
    {
        int width = 2 * columns;
        var blocks = new TPart[Require.ArrayLength(2L * rows, width, "Storing the matrix")];
        for (int i = 0; i < rows; i++)
        {
            ReadOnlySpan<TPart> row = parts.Slice(i * width, width);
            Span<TPart> upper = blocks.AsSpan(2 * i * width, width), lower = blocks.AsSpan(((2 * i) + 1) * width, width);
            for (int j = 0; j < width; j += 2)
            {
                (upper[j], upper[j + 1]) = (row[j], -row[j + 1]);
                (lower[j], lower[j + 1]) = (row[j + 1], row[j]);
            }
        }

        return new(StoredOperator<TPart>.FromRows(blocks, 2 * rows, width));
    }

    protected internal override void ApplyCore(ReadOnlySpan<T> x, Span<T> y) => real.ApplyCore(Parts(x), Parts(y));

    protected internal override void ApplyAdjointCore(ReadOnlySpan<T> y, Span<T> x) => real.ApplyAdjointCore(Parts(y), Parts(x));

    protected internal override void ApplyBatchCore(ReadOnlySpan<T> xs, Span<T> ys) => real.ApplyBatchCore(Parts(xs), Parts(ys));

    protected internal override void ApplyAdjointBatchCore(ReadOnlySpan<T> ys, Span<T> xs) =>
        real.ApplyAdjointBatchCore(Parts(ys), Parts(xs));

    protected internal override void CopyColumnCore(int column, Span<T> destination) =>
        real.CopyColumnCore(2 * column, Parts(destination));

    protected internal override void AddSparseCore(ReadOnlySpan<int> indices, ReadOnlySpan<T> values, Span<T> y) =>
        AddColumnByColumn(indices, values, y);

    private static ReadOnlySpan<TPart> Parts(ReadOnlySpan<T> values) => MemoryMarshal.Cast<T, TPart>(values);

    private static Span<TPart> Parts(Span<T> values) => MemoryMarshal.Cast<T, TPart>(values);
}
