using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Mri;

/// <summary>Writes 8-bit greyscale PNG files.</summary>
internal static class Png
{
    /// <summary>Writes row-major pixels, black at 0 and white at 1.</summary>
    public static void Write(string path, double[] pixels, int width, string title)
    {
        using var compressed = new MemoryStream();
        using (var zlib = new ZLibStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
        {
            // Each row starts with its filter, and 0 is none.
            foreach (double[] row in pixels.Chunk(width))
            {
                zlib.Write([0, .. row.Select(pixel => (byte)Math.Round(255 * Math.Clamp(pixel, 0, 1)))]);
            }
        }

        File.WriteAllBytes(path,
        [
            0x89, .. "PNG\r\n\u001a\n"u8,
            .. Chunk("IHDR"u8, [.. BigEndian((uint)width), .. BigEndian((uint)(pixels.Length / width)), 8, 0, 0, 0, 0]),
            .. Chunk("tEXt"u8, Encoding.Latin1.GetBytes("Title\0" + title)),
            .. Chunk("IDAT"u8, compressed.ToArray()),
            .. Chunk("IEND"u8, []),
        ]);
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data)
    {
        byte[] body = [.. type, .. data];
        uint crc = uint.MaxValue;
        foreach (byte value in body)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return [.. BigEndian((uint)data.Length), .. body, .. BigEndian(~crc)];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
