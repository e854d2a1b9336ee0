using System.Numerics;
using Isometry.Numerics;

namespace Isometry.Sparse;

/// <summary>A sparse matrix whose columns are drawn again in each product.</summary>
internal sealed class RedrawnSparseOperator<T>(SparseColumns source) : SweptOperator<T>(source.Rows, source.Columns, 256)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T magnitude = T.CreateTruncating(source.Magnitude);

    protected internal override void CopyColumnCore(int column, Span<T> destination)
    {
        destination.Clear();
        AddSparseCore([column], [T.One], destination);
    }

    protected internal override void AddSparseCore(ReadOnlySpan<int> indices, ReadOnlySpan<T> values, Span<T> y)
    {
        using var room = new Scratch<int>(source.MostPerColumn);
        for (int i = 0; i < indices.Length; i++)
        {
            SparseColumns.AddColumn(source.Draw(indices[i], room.Span), values[i] * magnitude, y);
        }
    }

    private protected override void AddBlock(int first, int count, ReadOnlySpan<T> xs, Span<T> ys)
    {
        using var room = new Scratch<int>(source.MostPerColumn);
        for (int column = first; column < first + count; column++)
        {
            ReadOnlySpan<int> slots = source.Draw(column, room.Span);
            for (int i = 0; i < ys.Length / Rows; i++)
            {
                SparseColumns.AddColumn(slots, xs[(i * Columns) + column] * magnitude, ys.Slice(i * Rows, Rows));
            }
        }
    }

    private protected override void WriteAdjointBlock(int first, int count, ReadOnlySpan<T> ys, Span<T> xs)
    {
        using var room = new Scratch<int>(source.MostPerColumn);
        ReadOnlySpan<T> signed = [magnitude, -magnitude];
        for (int column = first; column < first + count; column++)
        {
            ReadOnlySpan<int> slots = source.Draw(column, room.Span);
            for (int i = 0; i < ys.Length / Rows; i++)
            {
                T sum = T.Zero;
                foreach (int slot in slots)
                {
                    sum += signed[slot & 1] * ys[(i * Rows) + (slot >> 1)];
                }

                xs[(i * Columns) + column] = sum;
            }
        }
    }
}
