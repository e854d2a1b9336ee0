using System.IO.Compression;
using System.Numerics;

namespace Isometry.Benchmarks;

/// <summary>Data to work on.</summary>
internal static class Inputs
{
    public const int ImageLength = 28 * 28;

    private const int IdxHeaderLength = 16;

    public static T[] Gaussian<T>(int length, ulong seed = 1)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var values = new T[length];
        new RandomStream(seed).FillGaussian<T>(values);
        return values;
    }

    /// <summary>The first images of Fashion-MNIST's "train" or "t10k" set, from Debian's dataset-fashion-mnist.</summary>
    public static float[] FashionMnist(string set, int count)
    {
        string folder = Environment.GetEnvironmentVariable("FASHION_MNIST") ?? "/usr/share/datasets/fashion-mnist";
        using var file = new GZipStream(
            File.OpenRead(Path.Combine(folder, $"{set}-images-idx3-ubyte.gz")), CompressionMode.Decompress);
        var bytes = new byte[IdxHeaderLength + (count * ImageLength)];
        file.ReadExactly(bytes);
        return Array.ConvertAll(bytes[IdxHeaderLength..], pixel => (float)pixel);
    }
}
