using System.Numerics;
using Isometry.Numerics;

namespace Isometry.LinearAlgebra;

/// <summary>
/// An upper triangular R with a positive diagonal, packed by columns: the factor of a QR or of a Cholesky, RᴴR.
/// </summary>
internal sealed class Triangle<T>
    where T : unmanaged, INumberBase<T>
{
    private T[] packed = new T[64];

    public int Size { get; private set; }

    /// <summary>Column j, down to the diagonal.</summary>
    public Span<T> this[int column] => packed.AsSpan((int)(column * (column + 1L) / 2), column + 1);

    /// <summary>Adds a column, and returns it to be filled.</summary>
    public Span<T> Append()
    {
        if ((Size + 1L) * (Size + 2) / 2 > packed.Length)
        {
            Array.Resize(ref packed, Require.ArrayLength(Size + 1, Size + 2, "The triangular factor"));
        }

        return this[Size++];
    }

    public void Truncate(int size) => Size = size;

    /// <summary>
    /// Extends the Cholesky factor by the next column of the Gram matrix, down to its diagonal, unless the squared pivot would
    /// be at most <paramref name="smallestSquare"/>.
    /// </summary>
    public bool TryExtendCholesky(Span<T> gram, double smallestSquare)
    {
        SolveAdjoint(gram[..Size]);
        double square = Scalars.Real(gram[Size]) - Vectors.SquaredNorm<T>(gram[..Size]);
        if (square > smallestSquare)
        {
            gram[Size] = Scalars.FromReal<T>(Math.Sqrt(square));
            gram.CopyTo(Append());
        }

        return square > smallestSquare;
    }

    /// <summary>Computes x = R⁻¹x.</summary>
    public void Solve(Span<T> x)
    {
        for (int j = Size - 1; j >= 0; j--)
        {
            Span<T> column = this[j];
            x[j] = Scalars.Times(x[j], 1 / Scalars.Real(column[j]));
            Vectors.AddScaled(column[..j], -x[j], x[..j]);
        }
    }

    /// <summary>Computes x = R⁻ᴴx.</summary>
    public void SolveAdjoint(Span<T> x)
    {
        for (int j = 0; j < Size; j++)
        {
            Span<T> column = this[j];
            x[j] = Scalars.Times(x[j] - Vectors.Dot<T>(column[..j], x[..j]), 1 / Scalars.Real(column[j]));
        }
    }
}
