using System.Numerics;
using Isometry.Numerics;

namespace Isometry.LinearAlgebra;

/// <summary>A thin QR factorisation that columns join and leave (Daniel, Gragg, Kaufman and Stewart 1976).</summary>
/// <param name="rows">The length of a column.</param>
/// <param name="dependence">A column is refused if no more than this share of its length lies outside the span.</param>
/// <param name="expected">How many columns to make room for at first.</param>
internal sealed class UpdatedQr<T>(int rows, double dependence, int expected) : IDisposable
    where T : unmanaged, INumberBase<T>
{
    public ColumnStore<T> Q { get; } = new(rows, expected);

    public Triangle<T> R { get; } = new();

    public int Count => R.Size;

    /// <summary>Adds a last column, unless it depends on the others. The argument is overwritten.</summary>
    public bool TryAdd(Span<T> column)
    {
        int count = Count;
        double length = Vectors.Norm<T>(column);
        Span<T> coordinates = R.Append();
        coordinates.Clear();
        double pivot = Orthogonalize(column, coordinates[..count]);

        // A pass that cancels much leaves its rounding inside the span; a second always suffices.
        if (pivot < 0.5 * length)
        {
            pivot = Orthogonalize(column, coordinates[..count]);
        }

        if (count == rows || !(pivot > dependence * length))
        {
            R.Truncate(count);
            return false;
        }

        coordinates[count] = Scalars.FromReal<T>(pivot);
        Vectors.Scale(column, 1 / pivot, Q.Append());
        return true;
    }

    /// <summary>Removes a column by Givens rotations. Afterwards Q[Count] is the direction that left the span.</summary>
    public void RemoveAt(int position)
    {
        using var old = new Scratch<T>(rows);
        for (int j = position + 1; j < Count; j++)
        {
            Span<T> column = R[j];
            double length = double.Hypot(Scalars.Abs(column[j - 1]), Scalars.Real(column[j]));
            T cosine = Scalars.Times(column[j - 1], 1 / length), conjugate = Scalars.Conjugate(cosine);
            double sine = Scalars.Real(column[j]) / length;
            for (int later = j + 1; later < Count; later++)
            {
                Span<T> pair = R[later].Slice(j - 1, 2);
                (pair[0], pair[1]) =
                    ((conjugate * pair[0]) + Scalars.Times(pair[1], sine), (cosine * pair[1]) - Scalars.Times(pair[0], sine));
            }

            column[j - 1] = Scalars.FromReal<T>(length);
            column[..j].CopyTo(R[j - 1]);

            Q[j].CopyTo(old.Span);
            Vectors.Scale(Q[j - 1], -sine, Q[j]);
            Vectors.AddScaled(old.Span, conjugate, Q[j]);
            Vectors.Scale(old.Span, sine);
            Vectors.AddScaled(Q[j - 1], cosine, old.Span);
            old.Span.CopyTo(Q[j - 1]);
        }

        Q.Truncate(Count - 1);
        R.Truncate(Count - 1);
    }

    /// <summary>Moves the part of a vector inside the span to its coordinates, and returns the length that is left.</summary>
    public double Orthogonalize(Span<T> vector, Span<T> coordinates)
    {
        using var dots = new Scratch<T>(coordinates.Length);
        Q.Dots(vector, dots.Span);
        Q.AddCombination(dots.Span, -1, vector);
        Vectors.AddRealScaled(dots.Span, 1, coordinates);
        return Vectors.Norm<T>(vector);
    }

    public void Dispose() => Q.Dispose();
}
