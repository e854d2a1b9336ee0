using System.Text;
using Isometry.Sampling;

namespace Isometry;

/// <summary>Makes unrelated seeds from one.</summary>
public static class Seeds
{
    /// <summary>The version of the map from seeds to entries. A matrix drawn under one version is the same for ever.</summary>
    public const int FormatVersion = 1;

    private const ulong FnvOffset = 0xCBF29CE484222325;
    private const ulong FnvPrime = 0x100000001B3;

    /// <summary>
    /// Hashes a seed, a purpose and an index into a new seed: the first 64 bits of Philox4x32-10 with the seed as its key
    /// and (index, FNV-1a of the purpose's UTF-8) as its counter. Neighbouring seeds and indexes give unrelated results.
    /// </summary>
    /// <param name="seed">The parent seed.</param>
    /// <param name="purpose">What the new seed is for, such as "noise".</param>
    /// <param name="index">Which one of that kind, such as a trial's number.</param>
    public static ulong Derive(ulong seed, string purpose, long index = 0)
    {
        ArgumentNullException.ThrowIfNull(purpose);
        ulong hash = FnvOffset;
        foreach (byte unit in Encoding.UTF8.GetBytes(purpose))
        {
            hash = (hash ^ unit) * FnvPrime;
        }

        return (ulong)WordLine.Block(seed, new UInt128(hash, (ulong)index));
    }
}
