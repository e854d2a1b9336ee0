using System.Numerics;
using System.Runtime.CompilerServices;

namespace Isometry.LinearAlgebra;

/// <summary>What <see cref="INumberBase{T}"/> lacks for code that serves both double and <see cref="Complex"/>.</summary>
internal static class Scalars
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T FromReal<T>(double value)
        where T : unmanaged => typeof(T) == typeof(double) ? (T)(object)value : (T)(object)new Complex(value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Real<T>(T value)
        where T : unmanaged => typeof(T) == typeof(double) ? (double)(object)value : ((Complex)(object)value).Real;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Conjugate<T>(T value)
        where T : unmanaged => typeof(T) == typeof(double) ? value : (T)(object)Complex.Conjugate((Complex)(object)value);

    /// <summary>The product with a real factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Times<T>(T value, double factor)
        where T : unmanaged =>
        typeof(T) == typeof(double) ? (T)(object)((double)(object)value * factor) : (T)(object)((Complex)(object)value * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredAbs<T>(T value)
        where T : unmanaged
    {
        double real = Real(value);
        double imaginary = typeof(T) == typeof(double) ? 0 : ((Complex)(object)value).Imaginary;
        return typeof(T) == typeof(double) ? real * real : (real * real) + (imaginary * imaginary);
    }

    /// <summary>The modulus, at any scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Abs<T>(T value)
        where T : unmanaged
    {
        if (typeof(T) == typeof(double))
        {
            return Math.Abs((double)(object)value);
        }

        // Complex.Abs guards against overflow on every call, at several times the cost of the plain formula.
        double square = SquaredAbs(value);
        return square is > 1e-280 and < 1e300 ? Math.Sqrt(square) : Complex.Abs((Complex)(object)value);
    }
}
