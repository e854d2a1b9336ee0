using System.Runtime.CompilerServices;

namespace Isometry.LinearAlgebra;

/// <summary>
/// Products with vectors of double or Complex that lie end to end. The real loops are optimised from their first call, which
/// matters to a search that is over before the JIT's tiers have caught up.
/// </summary>
internal static class PackedColumns
{
    private const int Group = 32;

    /// <summary>Computes dots[j] = (column j)ᴴ·vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Dots<T>(ReadOnlySpan<T> columns, ReadOnlySpan<T> vector, Span<T> dots)
        where T : unmanaged
    {
        if (typeof(T) == typeof(double))
        {
            ColumnLoops.Dots(Vectors.Parts(columns), vector.Length, Vectors.Parts(vector), Vectors.WritableParts(dots));
            return;
        }

        for (int j = 0; j < dots.Length; j++)
        {
            dots[j] = Vectors.Dot(columns.Slice(j * vector.Length, vector.Length), vector);
        }
    }

    /// <summary>
    /// Computes sum += scale·Σ factors[j]·(column indexes[j]). With no indexes, the columns are the first ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add<T>(
        ReadOnlySpan<T> columns, ReadOnlySpan<int> indexes, ReadOnlySpan<T> factors, double scale, Span<T> sum)
        where T : unmanaged
    {
        Span<int> offsets = stackalloc int[Group];
        for (int j = 0; j < factors.Length; j++)
        {
            int place = j % Group;
            offsets[place] = (indexes.IsEmpty ? j : indexes[j]) * sum.Length;
            if (typeof(T) != typeof(double))
            {
                Vectors.AddScaled(columns.Slice(offsets[place], sum.Length), Scalars.Times(factors[j], scale), sum);
            }
            else if (place == Group - 1 || j == factors.Length - 1)
            {
                ReadOnlySpan<double> parts = Vectors.Parts(factors[(j - place)..]);
                ColumnLoops.Combine(Vectors.Parts(columns), offsets[..(place + 1)], parts, scale, Vectors.WritableParts(sum));
            }
        }
    }

    /// <summary>The real part of xᴴy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double RealDot<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where T : unmanaged
    {
        double dot = 0;
        ColumnLoops.Dots(Vectors.Parts(x), 0, Vectors.Parts(y), new Span<double>(ref dot));
        return dot;
    }

    /// <inheritdoc cref="Vectors.Normalize"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Normalize<T>(Span<T> x)
        where T : unmanaged
    {
        double length = Math.Sqrt(RealDot<T>(x, x)), inverse = 1 / length;
        if (length is not (> 1e-140 and < 1e140))
        {
            return Vectors.Normalize(x);
        }

        foreach (ref double part in Vectors.WritableParts(x))
        {
            part *= inverse;
        }

        return length;
    }
}
