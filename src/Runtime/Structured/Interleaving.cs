using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Isometry.Structured;

/// <summary>Parts a vector into its even and odd elements, and joins them again. There may be one more even than odd.</summary>
internal static class Interleaving
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Split<T>(ReadOnlySpan<T> all, Span<T> even, Span<T> odd)
    {
        ref T pair = ref MemoryMarshal.GetReference(all);
        Span<T> paired = even[..odd.Length];
        for (int i = 0; i < odd.Length; i++, pair = ref Unsafe.Add(ref pair, 2))
        {
            (paired[i], odd[i]) = (pair, Unsafe.Add(ref pair, 1));
        }

        all[(2 * odd.Length)..].CopyTo(even[odd.Length..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Merge<T>(ReadOnlySpan<T> even, ReadOnlySpan<T> odd, Span<T> all)
    {
        ref T pair = ref MemoryMarshal.GetReference(all);
        ReadOnlySpan<T> paired = even[..odd.Length];
        for (int i = 0; i < odd.Length; i++, pair = ref Unsafe.Add(ref pair, 2))
        {
            (pair, Unsafe.Add(ref pair, 1)) = (paired[i], odd[i]);
        }

        even[odd.Length..].CopyTo(all[(2 * odd.Length)..]);
    }
}
