using System.Globalization;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Isometry.Numerics;

namespace Isometry.Data;

/// <summary>Writes an array in the format that its file name asks for.</summary>
internal static class Export
{
    private const int Block = 1 << 16;

    public static void Write<T>(
        string path, ReadOnlySpan<T> values, int[] shape, IProgress<double>? progress, CancellationToken cancellationToken)
        where T : unmanaged
    {
        Element<T>.RequireSupported();
        ArgumentException.ThrowIfNullOrEmpty(path);
        char? separator = Source.ExtensionOf(path) switch
        {
            ".npy" => null,
            ".csv" => ',',
            ".tsv" => '\t',
            _ => throw new ArgumentException(
                $"{path} must end in .npy, .csv or .tsv, with or without .gz after it.", nameof(path)),
        };
        AtomicFile.Write(path, values, (file, content) =>
        {
            using GZipStream? zipped = Source.IsNamedZipped(path) ? new(file, CompressionLevel.Optimal, leaveOpen: true) : null;
            Stream output = zipped ?? file;
            output.Write(separator is null ? Npy.Header<T>(shape) : []);
            for (int done = 0; done < content.Length;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                ReadOnlySpan<T> block = content.Slice(done, Math.Min(Block, content.Length - done));
                output.Write(separator is { } between
                    ? Spell(block, done, content.Length / shape[0], between)
                    : MemoryMarshal.AsBytes(block));
                done += block.Length;
                progress?.Report((double)done / content.Length);
            }
        });
    }

    private static byte[] Spell<T>(ReadOnlySpan<T> block, int first, int columns, char separator)
        where T : unmanaged
    {
        var text = new StringBuilder();
        for (int i = 0; i < block.Length; i++)
        {
            Complex value = Element<T>.ToComplex(block[i]);
            string real = Spell<T>(value.Real);
            text.Append(Element<T>.IsComplex ? $"({real}{Signed(Spell<T>(value.Imaginary))}j)" : real);
            text.Append((first + i + 1) % columns == 0 ? '\n' : separator);
        }

        return Encoding.ASCII.GetBytes(text.ToString());

        static string Signed(string number) => number[0] == '-' ? number : "+" + number;
    }

    /// <summary>Whole numbers keep a point, so that none is later mistaken for an id, a column name or half of 1,5.</summary>
    private static string Spell<T>(double part)
        where T : unmanaged
    {
        string text = Element<T>.IsSingle ? ((float)part).ToString(CultureInfo.InvariantCulture) : Csv.Number(part);
        return double.IsInteger(part) && !text.Contains('E') ? text + ".0" : text;
    }
}
