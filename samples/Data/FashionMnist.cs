using System.IO.Compression;

namespace Isometry.Samples;

/// <summary>The first 1,000 test images of Zalando's Fashion-MNIST. See the README beside this file for credit and licence.</summary>
internal static class FashionMnist
{
    public const int Count = 1000;
    public const int Pixels = 28 * 28;

    private const int HeaderBytes = 16;

    /// <summary>The images one after another, with pixels from 0 to 255.</summary>
    public static float[] Load()
    {
        string path = Path.Combine(AppContext.BaseDirectory, "fashion-mnist-1000.idx.gz");
        using var file = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        var bytes = new byte[HeaderBytes + (Count * Pixels)];
        file.ReadExactly(bytes);
        return Array.ConvertAll(bytes[HeaderBytes..], pixel => (float)pixel);
    }
}
