using Isometry.LinearAlgebra;
using Isometry.Numerics;

namespace Isometry.Convexity;

/// <summary>Every x − y with x in one set and y in another.</summary>
internal sealed class DifferenceSet(VectorSet left, VectorSet right) : VectorSet(left.Dimension)
{
    public override bool IsConvex => left.IsConvex && right.IsConvex;

    internal override long Count => (double)left.Count * right.Count < long.MaxValue / 2 ? left.Count * right.Count : 0;

    // Widths add, because g and −g have the same distribution.
    internal override Prediction? KnownWidth => (left.KnownWidth, right.KnownWidth) is ({ } first, { } second)
        ? new(first.Value + second.Value, first.Strength == Strength.Exact ? second.Strength : first.Strength)
        : null;

    internal override void CopyPoint(long index, Span<double> point)
    {
        using var subtracted = new Scratch<double>(Dimension);
        left.CopyPoint(index / right.Count, point);
        right.CopyPoint(index % right.Count, subtracted.Span);
        Vectors.Subtract(point, subtracted.Span, point);
    }

    protected internal override double SupportCore(ReadOnlySpan<double> direction, Span<double> point)
    {
        using var opposite = new Scratch<double>(Dimension);
        using var subtracted = new Scratch<double>(point.Length);
        Vectors.Scale(direction, -1, opposite.Span);
        double support = left.SupportCore(direction, point) + right.SupportCore(opposite.Span, subtracted.Span);
        Vectors.Subtract(point, subtracted.Span, point);
        return support;
    }
}
