using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Isometry.Numerics;

namespace Isometry.Search;

/// <summary>
/// Rounds the elements of a projection, which are close to normal, to the 2, 4 or 16 levels of least squared error (Max 1960).
/// The levels are part of the file format.
/// </summary>
internal sealed class Quantizer
{
    /// <summary>A query's tables take two digits of 7 bits, so that two look-ups add within a byte.</summary>
    public const int DigitBits = 7;

    /// <summary>What is added to every entry of a table to make it positive.</summary>
    public const int Bias = (1 << ((2 * DigitBits) - 1)) - 1;

    /// <summary>For each half of a byte of code, 16 high digits and 16 low ones.</summary>
    public const int TableBytesPerCodeByte = 64;

    // The most elements that a kernel rounds at once.
    private const int Padding = 64;

    private readonly int bits;
    private readonly float[] levels;

    // For each element of a half byte, its level under each of the 16 values of that half.
    private readonly float[] patterns;

    public Quantizer(int bits)
    {
        float[] positive = bits switch
        {
            1 => [0.7979f],
            2 => [0.4528f, 1.5104f],
            _ => [0.1284f, 0.3880f, 0.6568f, 0.9423f, 1.2562f, 1.6180f, 2.0690f, 2.7326f],
        };
        this.bits = bits;
        levels = [.. Enumerable.Reverse(positive).Select(level => -level), .. positive];
        patterns = [.. Enumerable.Range(0, 16 * 4 / bits).Select(i => levels[((i % 16) >> (i / 16 * bits)) % levels.Length])];
    }

    /// <summary>Writes the code of a projection y of the given length, and returns ⟨y, ŷ⟩ for its levels ŷ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public double Encode<T>(ReadOnlySpan<T> projection, double length, Span<byte> code)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int m = projection.Length, padded = (m + Padding - 1) & -Padding;
        using var direction = new Scratch<T>(m);
        using var standard = new Scratch<float>(padded);
        using var chosen = new Scratch<byte>(padded);
        TensorPrimitives.Divide(projection, length > 0 ? T.CreateTruncating(length) : T.One, direction.Span);
        TensorPrimitives.ConvertTruncating<T, float>(direction.Span, standard.Span);
        standard.Span[m..].Clear();
        double product = TableKernels.Round(standard.Span, MathF.Sqrt(m), levels.AsSpan(levels.Length / 2), chosen.Span);
        chosen.Span[m..].Clear();

        // Eight levels, a byte each, are squeezed together in pairs, then fours, then eights.
        ReadOnlySpan<ulong> eights = MemoryMarshal.Cast<byte, ulong>(chosen.Span);
        for (int i = 0, at = 0; at < code.Length; i++)
        {
            ulong word = (eights[i] | (eights[i] >> (8 - bits))) & 0x00FF00FF00FF00FF;
            word = (word | (word >> (16 - (2 * bits)))) & 0x0000FFFF0000FFFF;
            word |= word >> (32 - (4 * bits));
            for (int end = Math.Min(at + bits, code.Length); at < end; word >>= 8)
            {
                code[at++] = (byte)word;
            }
        }

        return product * length;
    }

    /// <summary>
    /// Tabulates what each value of each half byte of a code adds to ⟨query, ŷ⟩, in fixed point, and returns the size of a unit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public double Tabulate<T>(ReadOnlySpan<T> query, Span<byte> tables)
        where T : IFloatingPointIeee754<T>
    {
        int perTable = 4 / bits;
        double largest = 0;
        for (int first = 0; first < query.Length; first += perTable)
        {
            double sum = 0;
            foreach (T value in query.Slice(first, Math.Min(perTable, query.Length - first)))
            {
                sum += Math.Abs(double.CreateTruncating(value));
            }

            largest = Math.Max(largest, sum);
        }

        double unit = largest * levels[^1] / Bias, scale = unit > 0 ? 1 / unit : 0;
        for (int at = 0, i = 0; at < tables.Length; at += TableBytesPerCodeByte / 2)
        {
            // The half makes the conversion to integers round.
            Vector512<float> entries = Vector512.Create(Bias + 0.5f);
            for (int j = 0; j < perTable && i < query.Length; j++, i++)
            {
                entries += Vector512.Create(patterns, 16 * j) * (float)(double.CreateTruncating(query[i]) * scale);
            }

            Vector512<uint> whole = Vector512.ConvertToInt32Native(entries).AsUInt32();
            Vector512<ushort> digits = Vector512.Narrow(whole >> DigitBits, whole & Vector512.Create((1u << DigitBits) - 1));
            Vector256.Narrow(digits.GetLower(), digits.GetUpper()).CopyTo(tables[at..]);
        }

        return unit;
    }
}
