namespace Isometry;

/// <summary>A matrix A, known by its products. It is immutable, and safe to share between threads.</summary>
/// <typeparam name="T">float, double, <see cref="Complex32"/> or <see cref="System.Numerics.Complex"/>.</typeparam>
/// <remarks>Products do not look for NaN or infinity: one in a vector may reach any element of that vector's result.</remarks>
public interface ILinearOperator<T>
    where T : unmanaged
{
    /// <summary>The number of rows, m: the length of Ax.</summary>
    int Rows { get; }

    /// <summary>The number of columns, n: the length of x.</summary>
    int Columns { get; }

    /// <summary>Computes y = Ax.</summary>
    /// <param name="x">n elements.</param>
    /// <param name="y">Receives m elements.</param>
    /// <exception cref="ArgumentException">A span has the wrong length, or the two overlap. Nothing is written.</exception>
    void Apply(ReadOnlySpan<T> x, Span<T> y);

    /// <summary>Computes x = Aᴴy, where Aᴴ is the conjugate transpose.</summary>
    /// <param name="y">m elements.</param>
    /// <param name="x">Receives n elements.</param>
    /// <exception cref="ArgumentException">A span has the wrong length, or the two overlap. Nothing is written.</exception>
    void ApplyAdjoint(ReadOnlySpan<T> y, Span<T> x);

    /// <summary>Computes yᵢ = Axᵢ for every vector of a batch.</summary>
    /// <param name="xs">Any number of vectors of n elements, one after another.</param>
    /// <param name="ys">Receives as many vectors of m elements.</param>
    /// <param name="threads">The most threads to use. The result does not depend on it.</param>
    /// <exception cref="ArgumentException">A span has the wrong length, or the two overlap. Nothing is written.</exception>
    void ApplyBatch(ReadOnlySpan<T> xs, Span<T> ys, int threads = 1);

    /// <summary>Returns the m × n entries, row-major.</summary>
    /// <exception cref="InvalidOperationException">There are more entries than an array can hold.</exception>
    T[] ToArray();
}
