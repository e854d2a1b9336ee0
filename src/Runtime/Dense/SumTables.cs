using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Isometry.Kernels;

namespace Isometry.Dense;

/// <summary>Builds the look-up tables of a tile: table = Σ xⱼ · patternⱼ over two to four neighbouring elements.</summary>
[EveryWidth]
internal static class SumTables512
{
    /// <summary>Writes the tables of <paramref name="width"/> elements of each input, interleaved, and returns how many each got.</summary>
    public static int Build<T>(ref T x, int inputs, int stride, int width, T[] patterns, ref T tables)
        where T : unmanaged => (patterns.Length / Vector512<T>.Count) switch
        {
            2 => Build<T, ushort>(ref x, inputs, stride, width, patterns, ref tables),
            3 => Build<T, Three>(ref x, inputs, stride, width, patterns, ref tables),
            _ => Build<T, uint>(ref x, inputs, stride, width, patterns, ref tables),
        };

    // The size of TColumns is the elements in a table, which makes that a constant in each instantiation.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe int Build<T, TColumns>(ref T x, int inputs, int stride, int width, T[] patterns, ref T tables)
        where T : unmanaged
        where TColumns : unmanaged
    {
        int lanes = Vector512<T>.Count;
        ref T pattern = ref MemoryMarshal.GetArrayDataReference(patterns);
        Vector512<T> p0 = Vector512.LoadUnsafe(ref pattern), p1 = Vector512.LoadUnsafe(ref pattern, (nuint)lanes);
        Vector512<T> p2 = sizeof(TColumns) > 2 ? Vector512.LoadUnsafe(ref pattern, (nuint)(2 * lanes)) : default;
        Vector512<T> p3 = sizeof(TColumns) > 3 ? Vector512.LoadUnsafe(ref pattern, (nuint)(3 * lanes)) : default;
        var (whole, rest) = Math.DivRem(width, sizeof(TColumns));
        nuint step = (nuint)(inputs * lanes), ahead = (nuint)inputs * (nuint)stride;
        for (int input = 0; input < inputs; input++)
        {
            ref T from = ref Unsafe.Add(ref x, input * stride);
            var to = (nuint)(input * lanes);
            for (int left = whole; left > 0; left--, to += step, from = ref Unsafe.Add(ref from, sizeof(TColumns)))
            {
                Prefetch.Read(ref from, ahead);
                Vector512<T> table = Fused512.MultiplyAdd(p1, Vector512.Create(Unsafe.Add(ref from, 1)), p0 * Vector512.Create(from));
                table = sizeof(TColumns) > 2 ? Fused512.MultiplyAdd(p2, Vector512.Create(Unsafe.Add(ref from, 2)), table) : table;
                table = sizeof(TColumns) > 3 ? Fused512.MultiplyAdd(p3, Vector512.Create(Unsafe.Add(ref from, 3)), table) : table;
                table.StoreUnsafe(ref tables, to);
            }

            if (rest > 0)
            {
                Vector512<T> table = p0 * Vector512.Create(from);
                table += rest > 1 ? p1 * Vector512.Create(Unsafe.Add(ref from, 1)) : default;
                table += rest > 2 ? p2 * Vector512.Create(Unsafe.Add(ref from, 2)) : default;
                table.StoreUnsafe(ref tables, to);
            }
        }

        return rest > 0 ? whole + 1 : whole;
    }

    [StructLayout(LayoutKind.Sequential, Size = 3)]
    private struct Three;
}
