using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Isometry.Numerics;

namespace Isometry.Composition;

/// <summary>A real multiple of an operator.</summary>
internal sealed class ScaledOperator<T>(LinearOperator<T> inner, double factor) : LinearOperator<T>(inner.Rows, inner.Columns)
    where T : unmanaged
{
    internal override bool HasCheapColumns => inner.HasCheapColumns;

    protected internal override void ApplyCore(ReadOnlySpan<T> x, Span<T> y)
    {
        inner.ApplyCore(x, y);
        Scale(y, y);
    }

    protected internal override void ApplyAdjointCore(ReadOnlySpan<T> y, Span<T> x)
    {
        inner.ApplyAdjointCore(y, x);
        Scale(x, x);
    }

    protected internal override void ApplyBatchCore(ReadOnlySpan<T> xs, Span<T> ys)
    {
        inner.ApplyBatchCore(xs, ys);
        Scale(ys, ys);
    }

    protected internal override void ApplyAdjointBatchCore(ReadOnlySpan<T> ys, Span<T> xs)
    {
        inner.ApplyAdjointBatchCore(ys, xs);
        Scale(xs, xs);
    }

    protected internal override void CopyColumnCore(int column, Span<T> destination)
    {
        inner.CopyColumnCore(column, destination);
        Scale(destination, destination);
    }

    protected internal override void AddSparseCore(ReadOnlySpan<int> indices, ReadOnlySpan<T> values, Span<T> y)
    {
        using var scaled = new Scratch<T>(values.Length);
        Scale(values, scaled.Span);
        inner.AddSparseCore(indices, scaled.Span, y);
    }

    private void Scale(ReadOnlySpan<T> values, Span<T> scaled)
    {
        if (Element<T>.IsSingle)
        {
            TensorPrimitives.Multiply(MemoryMarshal.Cast<T, float>(values), (float)factor, MemoryMarshal.Cast<T, float>(scaled));
        }
        else
        {
            TensorPrimitives.Multiply(MemoryMarshal.Cast<T, double>(values), factor, MemoryMarshal.Cast<T, double>(scaled));
        }
    }
}
