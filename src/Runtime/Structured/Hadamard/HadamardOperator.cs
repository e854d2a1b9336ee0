using System.Numerics;
using System.Numerics.Tensors;
using Isometry.Numerics;

namespace Isometry.Structured;

/// <summary>Entry (i, j) is (−1)^popcount(rows[i] and j) · factors[j]. An input shorter than the transform is padded with zeros.</summary>
internal sealed class HadamardOperator<T>(WalshTransform<T> walsh, int[] rows, AlignedArray<T> factors)
    : StructuredOperator<T, T>(rows.Length, factors.Length)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    protected override int WorkLength => walsh.Length;

    protected internal override void CopyColumnCore(int column, Span<T> destination)
    {
        ReadOnlySpan<T> entries = [factors.Span[column], -factors.Span[column]];
        for (int i = 0; i < rows.Length; i++)
        {
            destination[i] = entries[BitOperations.PopCount((uint)(rows[i] & column)) & 1];
        }
    }

    protected override void Forward(ReadOnlySpan<T> x, Span<T> y, Span<T> work)
    {
        if (Columns == walsh.Length)
        {
            walsh.Apply(x, factors.Span, work);
        }
        else
        {
            TensorPrimitives.Multiply(x, factors.Span, work);
            work[Columns..].Clear();
            walsh.Apply(work);
        }

        Selection.Gather(work, rows, y);
    }

    protected override void Backward(ReadOnlySpan<T> y, Span<T> x, Span<T> work)
    {
        Selection.Scatter(y, rows, work);
        walsh.Apply(work);
        TensorPrimitives.Multiply(work[..Columns], factors.Span, x);
    }
}
