using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Isometry.Numerics;

namespace Isometry.LinearAlgebra;

/// <summary>A matrix C of double or Complex that grows a column at a time, in pooled memory.</summary>
/// <param name="rows">The length of a column.</param>
/// <param name="expected">How many columns to make room for at first.</param>
internal sealed class ColumnStore<T>(int rows, int expected = 16) : IDisposable
    where T : unmanaged
{
    private const int Group = 64;

    // Whole cache lines, so that every column is aligned if the first is.
    private readonly int stride = (rows + CacheLine.Slack<T>() - 1) / CacheLine.Slack<T>() * CacheLine.Slack<T>();
    private T[] items = [];
    private int start;

    public int Rows => rows;

    public int Count { get; private set; }

    public Span<T> this[int column] => items.AsSpan(start + (column * stride), rows);

    private ReadOnlySpan<double> Parts => Vectors.Parts<T>(items.AsSpan(start));

    /// <summary>Adds a column, and returns it to be filled. Spans of the earlier columns are no longer valid.</summary>
    public Span<T> Append()
    {
        if (start + ((Count + 1L) * stride) > items.Length)
        {
            int length = Require.ArrayLength(Math.Max(Count + (Count / 2) + 1L, expected), stride, "The columns in use");
            T[] larger = ArrayPool<T>.Shared.Rent(length + CacheLine.Slack<T>());
            int offset = CacheLine.Offset(ref MemoryMarshal.GetArrayDataReference(larger));
            items.AsSpan(start, Count * stride).CopyTo(larger.AsSpan(offset));
            Release();
            (items, start) = (larger, offset);
        }

        return this[Count++];
    }

    /// <summary>Keeps the first <paramref name="count"/> columns. The others stay readable until the next is added.</summary>
    public void Truncate(int count) => Count = count;

    /// <summary>Computes dots = Cᴴ · vector over as many columns as there are dots.</summary>
    public void Dots(ReadOnlySpan<T> vector, Span<T> dots)
    {
        if (typeof(T) == typeof(double))
        {
            ColumnLoops.Dots(Parts, stride, Vectors.Parts(vector), Vectors.WritableParts(dots));
            return;
        }

        for (int j = 0; j < dots.Length; j++)
        {
            dots[j] = Vectors.Dot(this[j], vector);
        }
    }

    /// <summary>Computes sum += scale · C · factors, skipping zeros. If given, columns[j] is the column of factors[j].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCombination(ReadOnlySpan<T> factors, double scale, Span<T> sum, ReadOnlySpan<int> columns = default)
    {
        Span<int> offsets = stackalloc int[Group];
        Span<double> nonZeros = stackalloc double[Group];
        int count = 0;
        for (int j = 0; j < factors.Length; j++)
        {
            int column = columns.IsEmpty ? j : columns[j];
            if (typeof(T) == typeof(double))
            {
                (offsets[count], nonZeros[count]) = (column * stride, Scalars.Real(factors[j]));
                count += nonZeros[count] != 0 ? 1 : 0;
                if (count == Group || j == factors.Length - 1)
                {
                    ColumnLoops.Combine(Parts, offsets[..count], nonZeros, scale, Vectors.WritableParts(sum));
                    count = 0;
                }
            }
            else if (Scalars.Abs(factors[j]) != 0)
            {
                Vectors.AddScaled(this[column], Scalars.Times(factors[j], scale), sum);
            }
        }
    }

    /// <summary>The present columns, of which there must be at least one, as an operator.</summary>
    public LinearOperator<T> AsOperator() => new View(this);

    public void Dispose()
    {
        Release();
        (items, start, Count) = ([], 0, 0);
    }

    private void Release()
    {
        if (items.Length > 0)
        {
            ArrayPool<T>.Shared.Return(items);
        }
    }

    private sealed class View(ColumnStore<T> store) : LinearOperator<T>(store.Rows, store.Count)
    {
        protected internal override void ApplyCore(ReadOnlySpan<T> x, Span<T> y)
        {
            y.Clear();
            store.AddCombination(x, 1, y);
        }

        protected internal override void ApplyAdjointCore(ReadOnlySpan<T> y, Span<T> x) => store.Dots(y, x);
    }
}
