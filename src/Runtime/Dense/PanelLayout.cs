using System.Runtime.CompilerServices;
using Isometry.Kernels;
using Isometry.Numerics;

namespace Isometry.Dense;

/// <summary>Moves elements in and out of a plan's panels. An element is an entry, or a word of look-up indexes.</summary>
internal sealed class PanelLayout
{
    private readonly int lanes;
    private readonly int words;

    public PanelLayout(ProductPlan plan)
    {
        (lanes, words) = (plan.Lanes, plan.Words);
        Length = Require.ArrayLength((long)plan.Vectors * lanes, words, "Storing the matrix");
        Panels = [.. Enumerable.Range(0, plan.Panels).Select(plan.PanelAt)];
    }

    /// <summary>The elements of storage.</summary>
    public int Length { get; }

    public Panel[] Panels { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offset(Panel panel, int word) => (panel.FirstRow * words) + (word * panel.Vectors * lanes);

    /// <summary>Points a tile at a panel from one word on, and at that panel's rows of one output vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Aim<T>(ref Tile<T> tile, Panel panel, int word, int output)
    {
        tile.PanelOffset = Offset(panel, word);
        tile.OutputOffset = (output * (int)tile.OutputStride) + panel.FirstRow;
        tile.Vectors = panel.Vectors;
        tile.LastVectorRow = (nuint)panel.LastVectorRow;
    }

    public void SetColumn<T>(Span<T> storage, int word, ReadOnlySpan<T> column)
    {
        foreach (Panel panel in Panels)
        {
            int whole = (panel.Vectors - 1) * lanes;
            Span<T> stored = storage[Offset(panel, word)..];
            column.Slice(panel.FirstRow, whole).CopyTo(stored);
            column.Slice(panel.FirstRow + panel.LastVectorRow, lanes).CopyTo(stored[whole..]);
        }
    }

    public void CopyColumn<T>(ReadOnlySpan<T> storage, int word, Span<T> column)
    {
        foreach (Panel panel in Panels)
        {
            int whole = (panel.Vectors - 1) * lanes;
            ReadOnlySpan<T> stored = storage[Offset(panel, word)..];
            stored[..whole].CopyTo(column[panel.FirstRow..]);
            stored.Slice(whole, lanes).CopyTo(column[(panel.FirstRow + panel.LastVectorRow)..]);
        }
    }

    public void SetRows<T>(Span<T> storage, int firstRow, ReadOnlySpan<T> rows)
        where T : unmanaged
    {
        int endRow = firstRow + (rows.Length / words);
        foreach (Panel panel in Panels.AsSpan(FirstPanelWith(firstRow)))
        {
            if (panel.FirstRow >= endRow)
            {
                return;
            }

            for (int vector = 0; vector < panel.Vectors; vector++)
            {
                int top = panel.FirstRow + panel.VectorRow(vector, lanes);
                var (from, to) = (Math.Max(top, firstRow), Math.Min(top + lanes, endRow));
                if (from < to)
                {
                    Span<T> stored = storage[(Offset(panel, 0) + (vector * lanes) + from - top)..];
                    Transposition.Copy(rows[((from - firstRow) * words)..], to - from, words, words, stored, panel.Vectors * lanes);
                }
            }
        }
    }

    private int FirstPanelWith(int row)
    {
        int index = Panels.AsSpan().BinarySearch(new RowKey(row));
        return index >= 0 ? index : ~index - 1;
    }

    private readonly struct RowKey(int row) : IComparable<Panel>
    {
        public int CompareTo(Panel other) => row.CompareTo(other.FirstRow);
    }
}
