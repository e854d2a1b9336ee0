using System.Runtime.CompilerServices;

namespace Isometry.Kernels;

/// <summary>
/// The passes that serve any length, at one register width. The generator writes a subclass for each width and type.
/// </summary>
internal abstract partial class Butterflies<T>
    where T : unmanaged
{
    /// <summary>
    /// Multiplies by the factors, unless they are a null reference, and does a Walsh–Hadamard transform of every
    /// <paramref name="radix"/> consecutive registers. Meanwhile it prefetches what is upcoming, on the same terms.
    /// </summary>
    public abstract void Open(int radix, ref T source, ref T factors, ref T destination, ref T upcoming, nuint length);

    /// <summary>
    /// Joins every <paramref name="radix"/> Walsh–Hadamard transforms of length <paramref name="gap"/>, in place.
    /// </summary>
    public abstract void Join(int radix, ref T values, nuint gap, nuint length);

    /// <summary>Runs a <see cref="FourierPass"/> whose stride covers <paramref name="run"/> real parts.</summary>
    public abstract void Pass(int radix, ref T source, ref T destination, ref T twiddles, T scale, nuint run, nuint groups);

    /// <summary>Runs a <see cref="FourierPass"/> that <see cref="FourierPass.Transposes"/>.</summary>
    public abstract void TransposingPass(int radix, ref T source, ref T destination, ref T twiddles, nuint groups);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void Prefetch(ref T element) => HadamardKernel<T>.Prefetch(ref element);
}
