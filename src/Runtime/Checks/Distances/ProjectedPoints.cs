using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Isometry.Numerics;

namespace Isometry.Checks;

/// <summary>
/// The images of points, taken about their mean and at a safe scale. An image is rounded in proportion to its point's
/// distance from the mean, so it tells the distance of a pair only if the pair is not much closer than that.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TReal">The type of its parts.</typeparam>
internal sealed class ProjectedPoints<T, TReal>
    where T : unmanaged
    where TReal : unmanaged, IFloatingPointIeee754<TReal>
{
    public ProjectedPoints(LinearOperator<T> op, PointSet<T> points, Effort effort)
    {
        (Operator, Points) = (op, points);
        (Dimension, ImageDimension) = (op.Columns * Element<T>.Parts, op.Rows * Element<T>.Parts);
        Scale = BinaryScale.For(points.Parts<TReal>());
        Images = GC.AllocateUninitializedArray<TReal>(Require.ArrayLength(points.Count, ImageDimension, "The projected points"));
        Reach = new double[points.Count];

        TReal[] shift = NegatedMean();
        int batch = Products.BatchLength(op);
        effort.Quiet.For(((points.Count - 1) / batch) + 1, i => Project(i * batch, Math.Min(batch, points.Count - (i * batch)), shift));
        ImageScale = double.CreateTruncating(BinaryScale.Apply<TReal>(Images));
    }

    /// <summary>A squared distance below this share of a squared radius has lost too many bits: 5 of float's, or 10 of double's.</summary>
    public static double Closeness => Element<T>.IsSingle ? 1.0 / (1 << 10) : 1.0 / (1 << 20);

    /// <summary>A scaled squared distance below this may have lost terms to underflow.</summary>
    public static double Tiny => Element<T>.IsSingle ? 1e-24 : 1e-200;

    public LinearOperator<T> Operator { get; }

    public PointSet<T> Points { get; }

    public int Dimension { get; }

    public int ImageDimension { get; }

    /// <summary>What the points are multiplied by.</summary>
    public TReal Scale { get; }

    /// <summary>What the images of the scaled points are multiplied by.</summary>
    public double ImageScale { get; }

    public TReal[] Images { get; }

    /// <summary>A pair is too close for its images if its scaled squared distance is under the sum of its two reaches.</summary>
    public double[] Reach { get; }

    private TReal[] NegatedMean()
    {
        var shift = new TReal[Dimension];
        TReal weight = -Scale / TReal.CreateTruncating(Points.Count);
        for (int i = 0; i < Points.Count; i++)
        {
            TensorPrimitives.MultiplyAdd(Points.Parts<TReal>().Slice(i * Dimension, Dimension), weight, shift, shift);
        }

        return shift;
    }

    private void Project(int start, int count, TReal[] shift)
    {
        using var centred = new Scratch<TReal>(count * Dimension);
        for (int i = 0; i < count; i++)
        {
            Span<TReal> point = centred.Span.Slice(i * Dimension, Dimension);
            TensorPrimitives.MultiplyAdd(Points.Parts<TReal>().Slice((start + i) * Dimension, Dimension), Scale, shift, point);
            Reach[start + i] = (Closeness * double.CreateTruncating(TensorPrimitives.SumOfSquares<TReal>(point))) + Tiny;
        }

        Span<TReal> images = Images.AsSpan(start * ImageDimension, count * ImageDimension);
        Operator.ApplyBatchCore(MemoryMarshal.Cast<TReal, T>(centred.Span), MemoryMarshal.Cast<TReal, T>(images));
        Products.RequireFinite<TReal>(images);
    }
}
