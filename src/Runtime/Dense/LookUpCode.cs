using System.Numerics;
using System.Runtime.InteropServices;
using Isometry.Kernels;
using Isometry.Numerics;

namespace Isometry.Dense;

/// <summary>
/// Entries as bit fields in words the size of T, first column lowest. A field's low bit marks a negative entry, and a
/// ternary field's high bit marks a zero.
/// </summary>
internal sealed class LookUpCode<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T[] symbols;
    private readonly int fieldBits;
    private readonly int wordColumns;

    public LookUpCode(ProductPlan plan, T magnitude)
    {
        (fieldBits, wordColumns) = ((int)plan.Alphabet, plan.WordColumns);
        symbols = plan.Alphabet == Alphabet.Signs ? [magnitude, -magnitude] : [magnitude, -magnitude, T.Zero, T.Zero];
        int length = plan.TableColumns * plan.Lanes;
        Patterns = new AlignedArray<T>(2 * length);
        for (int i = 0; i < length; i++)
        {
            var (column, index) = Math.DivRem(i, plan.Lanes);
            Patterns.Span[i] = symbols[(index >> (column * fieldBits)) & (symbols.Length - 1)];
        }

        int leftOver = plan.Columns % plan.TableColumns * plan.Lanes;
        Patterns.Span[..leftOver].CopyTo(Patterns.Span[^leftOver..]);
    }

    /// <summary>
    /// For each column of a table, a register with the entry that each index stands for. Then the same for a last table that
    /// steps back, with zeros for the columns that it repeats.
    /// </summary>
    public AlignedArray<T> Patterns { get; }

    /// <summary>Sets one field of each word, which must still be clear.</summary>
    public void Encode(ReadOnlySpan<T> entries, int field, Span<T> words) => BitFields.Insert(entries, field * fieldBits, words);

    public void EncodeRow(ReadOnlySpan<T> entries, Span<T> words)
    {
        for (int word = 0; word < words.Length; word++)
        {
            ulong bits = 0;
            ReadOnlySpan<T> fields = entries.Slice(word * wordColumns, Math.Min(wordColumns, entries.Length - (word * wordColumns)));
            for (int field = fields.Length - 1; field >= 0; field--)
            {
                bits = (bits << fieldBits) | (T.IsZero(fields[field]) ? 2u : 0u) | (T.IsNegative(fields[field]) ? 1u : 0u);
            }

            if (typeof(T) == typeof(float))
            {
                MemoryMarshal.Cast<T, uint>(words)[word] = (uint)bits;
            }
            else
            {
                MemoryMarshal.Cast<T, ulong>(words)[word] = bits;
            }
        }
    }

    /// <summary>Replaces each word by the entry in one of its fields.</summary>
    public void Decode(Span<T> words, int field) => BitFields.Extract(words, field * fieldBits, fieldBits, symbols[0]);
}
