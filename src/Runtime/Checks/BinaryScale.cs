using System.Numerics;
using System.Numerics.Tensors;

namespace Isometry.Checks;

/// <summary>Scaling by powers of two, which is exact, and keeps squares from overflowing or vanishing.</summary>
internal static class BinaryScale
{
    /// <summary>The power of two that brings the largest magnitude near 1, or 1 if all are zero.</summary>
    public static TReal For<TReal>(ReadOnlySpan<TReal> values)
        where TReal : IFloatingPointIeee754<TReal>
    {
        int limit = typeof(TReal) == typeof(float) ? 126 : 1022;
        TReal largest = TensorPrimitives.MaxMagnitude(values);
        return TReal.IsZero(largest) ? TReal.One : TReal.ScaleB(TReal.One, -Math.Clamp(TReal.ILogB(largest), -limit, limit));
    }

    /// <summary>Brings the largest magnitude near 1, and returns the factor that did it.</summary>
    public static TReal Apply<TReal>(Span<TReal> values)
        where TReal : IFloatingPointIeee754<TReal>
    {
        TReal scale = For<TReal>(values);
        TensorPrimitives.Multiply(values, scale, values);
        return scale;
    }
}
