using System.Numerics;

namespace Isometry.Structured;

/// <summary>
/// An unscaled discrete Fourier transform, X[k] = Σ x[j]·exp(−2πi·jk/n), on interleaved parts. There is no inverse:
/// that is the same transform of the input at <see cref="Mirror"/>ed places.
/// </summary>
internal abstract class Fft<T>(int length)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The number of complex elements that a call takes.</summary>
    public int Length => length;

    public abstract int WorkLength { get; }

    /// <summary>Computes destination = scale·F·source. The three spans do not overlap.</summary>
    public abstract void Apply(ReadOnlySpan<T> source, Span<T> destination, T scale, Span<T> work);

    /// <summary>The index of the opposite frequency.</summary>
    public virtual int Mirror(int index) => index == 0 ? 0 : Length - index;

    /// <summary>The entry at a row and a column is exp(−2πi·power/<see cref="Length"/>).</summary>
    public virtual int Power(int row, int column) => (int)((long)row * column % Length);
}
