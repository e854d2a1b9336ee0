using Isometry.Numerics;

namespace Isometry.Composition;

/// <summary>left · right.</summary>
internal sealed class ProductOperator<T>(LinearOperator<T> left, LinearOperator<T> right)
    : LinearOperator<T>(left.Rows, right.Columns)
    where T : unmanaged
{
    protected internal override void ApplyCore(ReadOnlySpan<T> x, Span<T> y)
    {
        using var middle = new Scratch<T>(right.Rows);
        right.ApplyCore(x, middle.Span);
        left.ApplyCore(middle.Span, y);
    }

    protected internal override void ApplyAdjointCore(ReadOnlySpan<T> y, Span<T> x)
    {
        using var middle = new Scratch<T>(right.Rows);
        left.ApplyAdjointCore(y, middle.Span);
        right.ApplyAdjointCore(middle.Span, x);
    }

    protected internal override void ApplyBatchCore(ReadOnlySpan<T> xs, Span<T> ys) => Chain(right, left, xs, ys);

    protected internal override void ApplyAdjointBatchCore(ReadOnlySpan<T> ys, Span<T> xs) =>
        Chain(left.Adjoined, right.Adjoined, ys, xs);

    protected internal override void CopyColumnCore(int column, Span<T> destination)
    {
        if (right is MonomialOperator<T> monomial)
        {
            destination.Clear();
            monomial.AddSparseThrough(left, [column], [Element<T>.One], destination);
            return;
        }

        using var middle = new Scratch<T>(right.Rows);
        right.CopyColumnCore(column, middle.Span);
        left.ApplyCore(middle.Span, destination);
    }

    protected internal override void AddSparseCore(ReadOnlySpan<int> indices, ReadOnlySpan<T> values, Span<T> y)
    {
        if (right is MonomialOperator<T> monomial)
        {
            monomial.AddSparseThrough(left, indices, values, y);
            return;
        }

        using var middle = new Scratch<T>(right.Rows);
        using var product = new Scratch<T>(Rows);
        middle.Span.Clear();
        right.AddSparseCore(indices, values, middle.Span);
        left.ApplyCore(middle.Span, product.Span);
        Element<T>.AddScaled(product.Span, Element<T>.One, y);
    }

    private static void Chain(LinearOperator<T> first, LinearOperator<T> second, ReadOnlySpan<T> xs, Span<T> ys)
    {
        int run = Batches.StagedVectors(first.Rows);
        for (int count; !xs.IsEmpty; xs = xs[(count * first.Columns)..], ys = ys[(count * second.Rows)..])
        {
            count = Math.Min(run, xs.Length / first.Columns);
            using var middle = new Scratch<T>(count * first.Rows);
            first.ApplyBatchCore(xs[..(count * first.Columns)], middle.Span);
            second.ApplyBatchCore(middle.Span, ys[..(count * second.Rows)]);
        }
    }
}
