using System.Numerics;
using Isometry.Numerics;

namespace Isometry.LinearAlgebra;

/// <summary>A stored Hermitian matrix of double or <see cref="Complex"/>, with both triangles, column after column.</summary>
internal sealed class HermitianMatrix<T>(int size)
    where T : unmanaged, INumberBase<T>
{
    // Below this many vectors, packing them for the batch kernel costs more than it saves.
    private const int FewVectors = 24;

    public int Size { get; } = size;

    public T[] Entries { get; } = new T[Require.ArrayLength(size, size, "The Gram matrix")];

    /// <summary>The inner products vᵢᴴvⱼ of row-major vectors.</summary>
    public static HermitianMatrix<T> Gram(ReadOnlySpan<T> vectors, int length, int threads = 1)
    {
        var gram = new HermitianMatrix<T>(vectors.Length / length);
        if (gram.Size >= FewVectors)
        {
            T[] conjugates = vectors.ToArray();
            Vectors.Conjugate<T>(conjugates);
            Operators.Dense<T>(conjugates, gram.Size, length).ApplyBatch(vectors, gram.Entries, threads);
            return gram;
        }

        for (int j = 0; j < gram.Size; j++)
        {
            for (int i = 0; i <= j; i++)
            {
                gram.Column(j)[i] = Vectors.Dot(vectors.Slice(i * length, length), vectors.Slice(j * length, length));
                gram.Column(i)[j] = Scalars.Conjugate(gram.Column(j)[i]);
            }
        }

        return gram;
    }

    public Span<T> Column(int index) => Entries.AsSpan(index * Size, Size);

    public double Diagonal(int index) => Scalars.Real(Entries[(index * Size) + index]);

    public double Trace() => Enumerable.Range(0, Size).Sum(Diagonal);

    /// <summary>The rows and columns with these indexes.</summary>
    public HermitianMatrix<T> Block(ReadOnlySpan<int> indexes)
    {
        var block = new HermitianMatrix<T>(indexes.Length);
        for (int j = 0; j < indexes.Length; j++)
        {
            Span<T> source = Column(indexes[j]), destination = block.Column(j);
            for (int i = 0; i < indexes.Length; i++)
            {
                destination[i] = source[indexes[i]];
            }
        }

        return block;
    }

    public void Apply(ReadOnlySpan<T> x, Span<T> y) => PackedColumns.Dots(Entries, x, y);

    /// <summary>All the eigenvalues, or those that a limited number of Lanczos steps finds.</summary>
    public Lanczos<T> Spectrum(bool wantVectors = false, int steps = int.MaxValue) => new(Apply, Size, steps, wantVectors);
}
