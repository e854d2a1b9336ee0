using System.Numerics;
using Isometry.Kernels;
using Isometry.Numerics;

namespace Isometry.Dense;

/// <summary>A few long rows, kept as they are.</summary>
internal sealed class RowMatrix<T>(ProductPlan plan) : PackedMatrix<T>(plan)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly AlignedArray<T> storage = new(Require.ArrayLength(plan.Rows, plan.Columns, "Storing the matrix"));

    public override void SetColumn(int column, ReadOnlySpan<T> entries) =>
        Transposition.Copy(entries, 1, Plan.Rows, Plan.Rows, storage.Span[column..], Plan.Columns);

    public override void SetRows(int firstRow, ReadOnlySpan<T> entries) => entries.CopyTo(storage.Span[(firstRow * Plan.Columns)..]);

    public override void CopyColumn(int column, Span<T> entries) =>
        Transposition.Copy<T>(storage.Span[column..], Plan.Rows, 1, Plan.Columns, entries, Plan.Rows);

    public override void Apply(ReadOnlySpan<T> x, Span<T> y) => RowDots.Apply(storage.Span, x, y);

    public override void ApplyBatch(ReadOnlySpan<T> xs, Span<T> ys)
    {
        for (int i = 0; i < ys.Length / Plan.Rows; i++)
        {
            Apply(xs.Slice(i * Plan.Columns, Plan.Columns), ys.Slice(i * Plan.Rows, Plan.Rows));
        }
    }
}
