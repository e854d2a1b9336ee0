using Isometry.Kernels;
using static System.FormattableString;

namespace Isometry.Structured;

/// <summary>The most elements that each kind of transform takes, so that its workspace fits in one array.</summary>
internal static class Sizes
{
    public const int Hadamard = HadamardPlan.LongestTransform;
    public const int Fourier = FourierPlan.LongestTransform;
    public const int Wavelet = 1 << 28;

    public static void Require(long length, int limit, string name)
    {
        if (length < 1 || length > limit)
        {
            throw new ArgumentOutOfRangeException(
                name, Invariant($"This transform takes from 1 to {limit} elements, not {length}."));
        }
    }

    /// <summary>The number of pixels in an image.</summary>
    public static int RequireImage(int height, int width, int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        Require((long)height * width, limit, nameof(height));
        return height * width;
    }
}
