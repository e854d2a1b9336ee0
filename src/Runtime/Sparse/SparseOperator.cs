using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Isometry.Numerics;

namespace Isometry.Sparse;

/// <summary>
/// A stored sparse matrix. A batch is transposed a cache line of vectors at a time, so that one entry costs one add of
/// whole registers. A lone vector goes through the same additions in the same order, and gets the same bits.
/// </summary>
internal sealed class SparseOperator<T> : LinearOperator<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int BlockColumns = 64;

    // Past this, the slots of a whole line of vectors would be far larger than any cache.
    private const int MostRowsInLines = 1 << 18;

    private readonly T magnitude;
    private readonly int[] columnStarts;

    // For each entry in column order: its slot, and its column within its block.
    private readonly List<int> slots;
    private readonly List<int> offsets;

    public SparseOperator(SparseColumns source)
        : base(source.Rows, source.Columns)
    {
        magnitude = T.CreateTruncating(source.Magnitude);
        int expected = Require.ArrayLength((long)(source.ExpectedEntries * 1.01), 1, "Storing the matrix");
        (slots, offsets, columnStarts) =
            (new(expected), new(expected), new int[Require.ArrayLength(Columns + 1L, 1, "Storing the matrix")]);
        using var room = new Scratch<int>(source.MostPerColumn);
        for (int column = 0; column < Columns; column++)
        {
            slots.AddRange(source.Draw(column, room.Span));
            CollectionsMarshal.SetCount(offsets, slots.Count);
            CollectionsMarshal.AsSpan(offsets)[columnStarts[column]..].Fill(column % BlockColumns);
            columnStarts[column + 1] = slots.Count;
        }
    }

    protected internal override void ApplyCore(ReadOnlySpan<T> x, Span<T> y) => Scatter(x, y, 1);

    protected internal override void ApplyAdjointCore(ReadOnlySpan<T> y, Span<T> x) => Gather(y, x, 1);

    protected internal override void ApplyBatchCore(ReadOnlySpan<T> xs, Span<T> ys)
    {
        for (int width; !xs.IsEmpty; xs = xs[(width * Columns)..], ys = ys[(width * Rows)..])
        {
            Scatter(xs, ys, width = Width(ys.Length / Rows));
        }
    }

    protected internal override void ApplyAdjointBatchCore(ReadOnlySpan<T> ys, Span<T> xs)
    {
        for (int width; !xs.IsEmpty; xs = xs[(width * Columns)..], ys = ys[(width * Rows)..])
        {
            Gather(ys, xs, width = Width(ys.Length / Rows));
        }
    }

    protected internal override void CopyColumnCore(int column, Span<T> destination)
    {
        destination.Clear();
        AddSparseCore([column], [T.One], destination);
    }

    protected internal override void AddSparseCore(ReadOnlySpan<int> indices, ReadOnlySpan<T> values, Span<T> y)
    {
        for (int i = 0; i < indices.Length; i++)
        {
            SparseColumns.AddColumn(Entries(slots, indices[i], 1), values[i] * magnitude, y);
        }
    }

    private static int Stride(int width) => width == 1 ? 1 : CacheLine.Bytes / Unsafe.SizeOf<T>();

    private int Width(int vectors) => Rows > MostRowsInLines ? 1 : Math.Min(vectors, CacheLine.Bytes / Unsafe.SizeOf<T>());

    private ReadOnlySpan<int> Entries(List<int> list, int first, int count) =>
        CollectionsMarshal.AsSpan(list)[columnStarts[first]..columnStarts[first + count]];

    private void Scatter(ReadOnlySpan<T> xs, Span<T> ys, int width)
    {
        int stride = Stride(width);
        using var sums = new Scratch<T>(2 * Rows * stride);
        using var block = new Scratch<T>(BlockColumns * stride);
        sums.Span.Clear();
        block.Span.Clear();
        for (int first = 0, count; first < Columns; first += count)
        {
            count = Math.Min(BlockColumns, Columns - first);
            if (width > 1)
            {
                Transposition.Copy(xs[first..], width, count, Columns, block.Span, stride);
                IndexedSums.PrefetchLines(xs[first..], width, Columns, count);
            }

            ReadOnlySpan<T> inputs = width > 1 ? block.Span : xs[first..];
            IndexedSums.Add(inputs, Entries(offsets, first, count), sums.Span, Entries(slots, first, count), stride);
        }

        IndexedSums.SubtractPairs(sums.Span, stride, magnitude);
        Transposition.Copy<T>(sums.Span, Rows, width, 2 * stride, ys, Rows);
    }

    private void Gather(ReadOnlySpan<T> ys, Span<T> xs, int width)
    {
        int stride = Stride(width);
        using var signed = new Scratch<T>(2 * Rows * stride);
        using var block = new Scratch<T>(BlockColumns * stride);
        signed.Span.Clear();
        Transposition.Copy(ys, width, Rows, Rows, signed.Span, 2 * stride);
        TensorPrimitives.Multiply(signed.Span, magnitude, signed.Span);
        IndexedSums.NegatePairs(signed.Span, stride);
        for (int first = 0, count; first < Columns; first += count)
        {
            count = Math.Min(BlockColumns, Columns - first);
            block.Span.Clear();
            IndexedSums.Add(signed.Span, Entries(slots, first, count), block.Span, Entries(offsets, first, count), stride);
            Transposition.Copy<T>(block.Span, count, width, stride, xs[first..], Columns);
        }
    }
}
