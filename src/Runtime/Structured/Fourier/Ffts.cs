using System.Numerics;
using System.Runtime.InteropServices;
using Isometry.Kernels;

namespace Isometry.Structured;

/// <summary>Chooses the algorithm for a length.</summary>
internal static class Ffts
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
