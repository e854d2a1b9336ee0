using System.Runtime.InteropServices;
using Isometry.Numerics;

namespace Isometry;

/// <summary>
/// A single-precision operator seen through double-precision vectors. Checks and solvers are written once, for double and
/// Complex, and the products still run on the single-precision kernels.
/// </summary>
internal sealed class WidenedOperator<T, TWide> : LinearOperator<TWide>
    where T : unmanaged
    where TWide : unmanaged
{
    private readonly LinearOperator<T> inner;

    private WidenedOperator(LinearOperator<T> inner)
        : base(inner.Rows, inner.Columns)
    {
        this.inner = inner;
        Draw = inner.Draw;
    }

    private delegate void Product(LinearOperator<T> op, ReadOnlySpan<T> input, Span<T> output);

    internal override bool HasCheapColumns => inner.HasCheapColumns;

    /// <summary>The operator over <typeparamref name="TWide"/>, which is double for a real T and Complex for a complex one.</summary>
    public static LinearOperator<TWide> Of(ILinearOperator<T> op) =>
        op.Unwrap() as LinearOperator<TWide> ?? new WidenedOperator<T, TWide>(op.Unwrap());

    protected internal override void ApplyCore(ReadOnlySpan<TWide> x, Span<TWide> y) =>
        Run(x, y, static (op, input, output) => op.ApplyCore(input, output));

    protected internal override void ApplyAdjointCore(ReadOnlySpan<TWide> y, Span<TWide> x) =>
        Run(y, x, static (op, input, output) => op.ApplyAdjointCore(input, output));

    protected internal override void ApplyBatchCore(ReadOnlySpan<TWide> xs, Span<TWide> ys) =>
        Run(xs, ys, static (op, input, output) => op.ApplyBatchCore(input, output));

    protected internal override void ApplyAdjointBatchCore(ReadOnlySpan<TWide> ys, Span<TWide> xs) =>
        Run(ys, xs, static (op, input, output) => op.ApplyAdjointBatchCore(input, output));

    protected internal override void CopyColumnCore(int column, Span<TWide> destination)
    {
        using var narrow = new Scratch<T>(Rows);
        inner.CopyColumnCore(column, narrow.Span);
        Element<T>.Widen(narrow.Span, MemoryMarshal.Cast<TWide, double>(destination));
    }

    private void Run(ReadOnlySpan<TWide> input, Span<TWide> output, Product product)
    {
        using var narrowInput = new Scratch<T>(input.Length);
        using var narrowOutput = new Scratch<T>(output.Length);
        Element<T>.Narrow(MemoryMarshal.Cast<TWide, double>(input), narrowInput.Span);
        product(inner, narrowInput.Span, narrowOutput.Span);
        Element<T>.Widen(narrowOutput.Span, MemoryMarshal.Cast<TWide, double>(output));
    }
}
