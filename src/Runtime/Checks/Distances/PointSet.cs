using System.Runtime.InteropServices;
using Isometry.Numerics;
using static System.FormattableString;

namespace Isometry.Checks;

/// <summary>The caller's row-major points, pinned so that threads can share them without a copy.</summary>
internal readonly unsafe struct PointSet<T>
    where T : unmanaged
{
    private readonly T* first;

    private PointSet(T* first, int count, int dimension)
    {
        this.first = first;
        Count = count;
        Dimension = dimension;
    }

    public int Count { get; }

    public int Dimension { get; }

    public ReadOnlySpan<T> All => new(first, Count * Dimension);

    public ReadOnlySpan<T> this[int index] => All.Slice(index * Dimension, Dimension);

    /// <summary>Checks the points, and lends them to <paramref name="work"/>, which must not keep them.</summary>
    public static TResult Lend<TResult>(ReadOnlySpan<T> points, int dimension, int fewest, Func<PointSet<T>, TResult> work)
    {
        int count = Require.WholeVectors(points.Length, dimension, nameof(points));
        if (count < fewest)
        {
            throw new ArgumentException(
                Invariant($"points holds {count} vectors of length {dimension}, but must hold at least {fewest}."),
                nameof(points));
        }

        Require.Finite(points, nameof(points), dimension);
        fixed (T* first = points)
        {
            return work(new PointSet<T>(first, count, dimension));
        }
    }

    /// <summary>Every real part, as floats or doubles.</summary>
    public ReadOnlySpan<TReal> Parts<TReal>()
        where TReal : unmanaged => MemoryMarshal.Cast<T, TReal>(All);
}
