using System.Numerics;
using System.Runtime.InteropServices;
using Isometry.Kernels;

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

internal static class Fft
{
    /// <summary>A transform of any length, or <paramref name="stride"/> interleaved ones.</summary>
    public static Fft<T> Of<T>(int length, Kernel?[] kernels, int stride = 1)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        FourierPlan.IsSmooth(length) ? new StockhamFft<T>(length, stride, kernels) : new BluesteinFft<T>(length, stride, kernels);

    /// <summary>Transforms a table that is made once, and so can afford double precision and its own memory.</summary>
    public static Complex[] Spectrum(this Fft<double> fft, Complex[] values)
    {
        var spectrum = new Complex[values.Length];
        Span<double> parts = MemoryMarshal.Cast<Complex, double>(spectrum.AsSpan());
        fft.Apply(MemoryMarshal.Cast<Complex, double>(values), parts, 1, new double[fft.WorkLength]);
        return spectrum;
    }
}
