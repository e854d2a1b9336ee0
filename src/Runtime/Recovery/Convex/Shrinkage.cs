using System.Runtime.CompilerServices;
using Isometry.LinearAlgebra;

namespace Isometry.Recovery;

internal static class Shrinkage
{
    /// <summary>The proximal map of threshold · |x|: moves a value that far towards zero, and stops there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Soft<T>(T value, double threshold, bool nonNegative)
        where T : unmanaged
    {
        if (typeof(T) == typeof(double))
        {
            double real = Scalars.Real(value), floor = nonNegative ? double.NegativeInfinity : -threshold;
            return Scalars.FromReal<T>(real - double.MinNative(double.MaxNative(real, floor), threshold));
        }

        bool survives = Scalars.SquaredAbs(value) > threshold * threshold;
        return survives ? Scalars.Times(value, 1 - (threshold / Scalars.Abs(value))) : default;
    }
}
