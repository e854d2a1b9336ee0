using System.Numerics.Tensors;
using Isometry.LinearAlgebra;
using Isometry.Numerics;

namespace Isometry.Convexity;

/// <summary>Row-major points.</summary>
internal sealed class FiniteSet(double[] points, int dimension) : VectorSet(dimension)
{
    private readonly ILinearOperator<double> rows = Operators.Dense<double>(points, points.Length / dimension, dimension);

    public override bool IsConvex => Count == 1;

    internal override long Count => rows.Rows;

    internal override Prediction? KnownWidth =>
        new(Enumerable.Range(0, rows.Rows).Max(i => Vectors.Norm(Point(i))) * Bounds.FiniteSetWidth(Count), Strength.UpperBound);

    internal override void CopyPoint(long index, Span<double> point) => Point((int)index).CopyTo(point);

    protected internal override double SupportCore(ReadOnlySpan<double> direction, Span<double> point)
    {
        using var products = new Scratch<double>(rows.Rows);
        rows.Apply(direction, products.Span);
        int best = TensorPrimitives.IndexOfMax<double>(products.Span);
        if (!point.IsEmpty)
        {
            CopyPoint(best, point);
        }

        return products.Span[best];
    }

    private ReadOnlySpan<double> Point(int index) => points.AsSpan(index * Dimension, Dimension);
}
