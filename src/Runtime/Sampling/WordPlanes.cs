using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Isometry.Sampling;

/// <summary>The same run of up to <see cref="Capacity"/> words from each of a line's first planes.</summary>
internal readonly ref struct WordPlanes
{
    public const int Capacity = 8 * WordLine.Group;

    /// <summary>Room for four planes, and for the half register that a load of doubles' words reads past the last.</summary>
    public const int BufferLength = (4 * Capacity) + WordLine.Counters;

    private readonly ref uint first;

    public WordPlanes(Span<uint> buffer, WordLine line, int planes, long firstGroup, int length)
    {
        first = ref MemoryMarshal.GetReference(buffer);
        for (int plane = 0; plane < planes; plane++)
        {
            Philox.Fill(line, (uint)plane, firstGroup, buffer.Slice(plane * Capacity, length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly uint Plane(int plane) => ref Unsafe.Add(ref first, plane * Capacity);
}
