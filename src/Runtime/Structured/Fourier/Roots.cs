using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Isometry.Sampling;

namespace Isometry.Structured;

/// <summary>Roots of unity that have the same bits on every processor.</summary>
internal static class Roots
{
    /// <summary>exp(−2πi·power/order), for a power that is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex Of(long power, long order)
    {
        power %= order;
        double halfTurns = (double)(2 * (2 * power > order ? power - order : power)) / order;
        var (sin, cos) = PortableMath128.SinCosPi(Vector128.Create(halfTurns));
        return new Complex(cos.ToScalar(), -sin.ToScalar());
    }

    /// <summary>Rounds a value into element <paramref name="index"/> of interleaved parts.</summary>
    public static void Put<T>(Span<T> parts, int index, Complex value)
        where T : IFloatingPointIeee754<T> =>
        (parts[2 * index], parts[(2 * index) + 1]) = (T.CreateTruncating(value.Real), T.CreateTruncating(value.Imaginary));
}
