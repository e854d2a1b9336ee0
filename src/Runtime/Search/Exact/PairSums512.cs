using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Isometry.Kernels;

namespace Isometry.Search;

/// <summary>
/// Sums over two vectors of one length. Unlike those of TensorPrimitives, a distance gives up once it has passed a bound, which
/// in a search spares most of the reading.
/// </summary>
[EveryWidth]
internal static class PairSums512
{
    private const int ElementsBetweenChecks = 128;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double SquaredDifferences<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, double bound)
        where T : IFloatingPointIeee754<T> => Sum(Metric.Euclidean, x, y, bound);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double AbsoluteDifferences<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, double bound)
        where T : IFloatingPointIeee754<T> => Sum(Metric.Manhattan, x, y, bound);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double Products<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where T : IFloatingPointIeee754<T> => Sum(Metric.InnerProduct, x, y, double.PositiveInfinity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum<T>(Metric metric, ReadOnlySpan<T> x, ReadOnlySpan<T> y, double bound)
        where T : IFloatingPointIeee754<T>
    {
        ref T left = ref MemoryMarshal.GetReference(x), right = ref MemoryMarshal.GetReference(y);
        nuint width = (nuint)Vector512<T>.Count, length = (nuint)x.Length, i = 0;
        Vector512<T> sums = Vector512<T>.Zero;
        while (i + (4 * width) <= length)
        {
            sums += (Terms(metric, ref left, ref right, i) + Terms(metric, ref left, ref right, i + width))
                + (Terms(metric, ref left, ref right, i + (2 * width)) + Terms(metric, ref left, ref right, i + (3 * width)));
            i += 4 * width;
            if (metric != Metric.InnerProduct && i % ElementsBetweenChecks == 0)
            {
                double soFar = double.CreateTruncating(Vector512.Sum(sums));
                if (soFar > bound)
                {
                    return soFar;
                }
            }
        }

        for (; i + width <= length; i += width)
        {
            sums += Terms(metric, ref left, ref right, i);
        }

        T sum = Vector512.Sum(sums);
        for (; i < length; i++)
        {
            T a = Unsafe.Add(ref left, i), b = Unsafe.Add(ref right, i);
            sum += metric == Metric.InnerProduct ? a * b : metric == Metric.Manhattan ? T.Abs(a - b) : (a - b) * (a - b);
        }

        return double.CreateTruncating(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Terms<T>(Metric metric, ref T left, ref T right, nuint i)
    {
        Vector512<T> a = Vector512.LoadUnsafe(ref left, i), b = Vector512.LoadUnsafe(ref right, i), difference = a - b;
        return metric == Metric.InnerProduct ? a * b
            : metric == Metric.Manhattan ? Vector512.Abs(difference)
            : difference * difference;
    }
}
