using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Isometry.Kernels;
using Isometry.Numerics;

namespace Isometry.Dense;

/// <summary>
/// Entries as bit fields in words the size of T. A field's low bit marks a negative entry, and a ternary field's high bit
/// marks a zero. Each table's index has its last column lowest, so a last table that lacks columns only lacks high bits.
/// </summary>
internal sealed class LookUpCode<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T magnitude;
    private readonly int columns;
    private readonly int fieldBits;
    private readonly int tableColumns;
    private readonly int wordColumns;

    public LookUpCode(ProductPlan plan, T magnitude)
    {
        this.magnitude = magnitude;
        (columns, fieldBits, tableColumns, wordColumns) = (plan.Columns, (int)plan.Alphabet, plan.TableColumns, plan.WordColumns);
        ReadOnlySpan<T> symbols = [T.One, T.NegativeOne, T.Zero, T.Zero];
        int length = tableColumns * plan.Lanes;
        Patterns = new AlignedArray<T>((2 * length) + 1);
        for (int i = 0; i < length; i++)
        {
            var (field, index) = Math.DivRem(i, plan.Lanes);
            Patterns.Span[i] = symbols[(index >> (field * fieldBits)) % (1 << fieldBits)];
        }

        Patterns.Span[..(columns % tableColumns * plan.Lanes)].CopyTo(Patterns.Span[length..]);
        Patterns.Span[^1] = magnitude;
    }

    /// <summary>
    /// For each field of an index, a register with the 0 or ±1 that each index has there. Then the same for a last table,
    /// with zeros for the fields that it lacks. Then the size of the entries.
    /// </summary>
    public AlignedArray<T> Patterns { get; }

    /// <summary>Sets one column's field in each word, where it must still be clear.</summary>
    public void Encode(ReadOnlySpan<T> entries, int column, Span<T> words) => BitFields.Insert(entries, Shift(column), words);

    /// <summary>Replaces each word by its entry in one column.</summary>
    public void Decode(Span<T> words, int column) => BitFields.Extract(words, Shift(column), fieldBits, magnitude);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EncodeRow(ReadOnlySpan<T> entries, Span<T> words)
    {
        for (int word = 0, column = 0; word < words.Length; word++)
        {
            ulong bits = 0;
            for (int shift = 0; shift < wordColumns * fieldBits && column < columns; shift += tableColumns * fieldBits)
            {
                ulong index = 0;
                for (int end = column + Math.Min(tableColumns, columns - column); column < end; column++)
                {
                    index = (index << fieldBits) | (T.IsZero(entries[column]) ? 2u : 0u) | (T.IsNegative(entries[column]) ? 1u : 0u);
                }

                bits |= index << shift;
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

    private int Shift(int column)
    {
        int first = column - (column % tableColumns);
        int last = first + Math.Min(tableColumns, columns - first) - 1;
        return ((first % wordColumns) + last - column) * fieldBits;
    }
}
