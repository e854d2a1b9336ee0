using System.Numerics;
using Isometry.LinearAlgebra;
using Isometry.Numerics;

namespace Isometry.Recovery;

/// <summary>Columns of G = AᴴA, computed several at a time: the batch kernel reads A once for them all.</summary>
internal sealed class GramColumns<T>(Design<T> a, int expected) : IDisposable
    where T : unmanaged, INumberBase<T>
{
    private const int WholeBatch = 96;

    private readonly ColumnStore<T> store = new(a.Columns, expected);

    // One more than each column's place in the store, so that zero means absent.
    private readonly int[] places = new int[a.Columns];

    public static GramColumns<T> Whole(Design<T> a)
    {
        var gram = new GramColumns<T>(a, a.Columns);
        foreach (int[] columns in Enumerable.Range(0, a.Columns).Chunk(WholeBatch))
        {
            gram.Compute(columns);
        }

        return gram;
    }

    public bool Has(int column) => places[column] > 0;

    public void Compute(ReadOnlySpan<int> columns)
    {
        using Scratch<T> entries = new(columns.Length * a.Rows), products = new(columns.Length * a.Columns);
        for (int i = 0; i < columns.Length; i++)
        {
            a.CopyColumnCore(columns[i], entries.Span.Slice(i * a.Rows, a.Rows));
        }

        a.ApplyAdjointBatchCore(entries.Span, products.Span);
        for (int i = 0; i < columns.Length; i++)
        {
            products.Span.Slice(i * a.Columns, a.Columns).CopyTo(store.Append());
            places[columns[i]] = store.Count;
        }
    }

    /// <summary>Computes difference −= Gx for the x with these non-zeros, whose columns have been computed.</summary>
    public void Subtract(ReadOnlySpan<int> columns, ReadOnlySpan<T> values, Span<T> difference)
    {
        using var stored = new Scratch<int>(columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            stored.Span[i] = places[columns[i]] - 1;
        }

        store.AddCombination(values, -1, difference, stored.Span);
    }

    public void Dispose() => store.Dispose();
}
