using System.Runtime.InteropServices;
using Isometry.Numerics;

namespace Isometry.Composition;

/// <summary>A real operator on complex vectors: their real and imaginary parts go through it as a batch.</summary>
internal sealed class ComplexifiedOperator<T, TPart>(LinearOperator<TPart> real) : LinearOperator<T>(real.Rows, real.Columns)
    where T : unmanaged
    where TPart : unmanaged
{
    internal override bool HasCheapColumns => real.HasCheapColumns;

    protected internal override void ApplyCore(ReadOnlySpan<T> x, Span<T> y) => Run(real, x, y);

    protected internal override void ApplyAdjointCore(ReadOnlySpan<T> y, Span<T> x) => Run(real.Adjoined, y, x);

    protected internal override void ApplyBatchCore(ReadOnlySpan<T> xs, Span<T> ys) => Run(real, xs, ys);

    protected internal override void ApplyAdjointBatchCore(ReadOnlySpan<T> ys, Span<T> xs) => Run(real.Adjoined, ys, xs);

    protected internal override void CopyColumnCore(int column, Span<T> destination)
    {
        using var parts = new Scratch<TPart>(2 * Rows);
        parts.Span.Clear();
        real.CopyColumnCore(column, parts.Span[..Rows]);
        Join(parts.Span, destination);
    }

    protected internal override void AddSparseCore(ReadOnlySpan<int> indices, ReadOnlySpan<T> values, Span<T> y)
    {
        using var terms = new Scratch<TPart>(2 * values.Length);
        using var sums = new Scratch<TPart>(2 * Rows);
        Split(values, terms.Span);
        Split(y, sums.Span);
        real.AddSparseCore(indices, terms.Span[..values.Length], sums.Span[..Rows]);
        real.AddSparseCore(indices, terms.Span[values.Length..], sums.Span[Rows..]);
        Join(sums.Span, y);
    }

    private static void Run(LinearOperator<TPart> op, ReadOnlySpan<T> xs, Span<T> ys)
    {
        int run = Batches.StagedVectors(Math.Max(op.Rows, op.Columns));
        for (int count; !xs.IsEmpty; xs = xs[(count * op.Columns)..], ys = ys[(count * op.Rows)..])
        {
            count = Math.Min(run, xs.Length / op.Columns);
            using var inputs = new Scratch<TPart>(2 * count * op.Columns);
            using var outputs = new Scratch<TPart>(2 * count * op.Rows);
            Split(xs[..(count * op.Columns)], inputs.Span);
            op.ApplyBatchCore(inputs.Span, outputs.Span);
            Join(outputs.Span, ys[..(count * op.Rows)]);
        }
    }

    /// <summary>Writes all the real parts, then all the imaginary ones.</summary>
    private static void Split(ReadOnlySpan<T> values, Span<TPart> parts) =>
        Transposition.Copy(MemoryMarshal.Cast<T, TPart>(values), values.Length, 2, 2, parts, values.Length);

    private static void Join(ReadOnlySpan<TPart> parts, Span<T> values) =>
        Transposition.Copy(parts, 2, values.Length, values.Length, MemoryMarshal.Cast<T, TPart>(values), 2);
}
