namespace Isometry.Data;

/// <summary>Tells the formats apart.</summary>
internal static class Formats
{
    public static DataMatrix<T> Read<T>(Source source, DataFileOptions options)
        where T : unmanaged
    {
        ReadOnlySpan<byte> head = source.Head;
        string extension = Source.ExtensionOf(source.Path);
        Func<Source, DataMatrix<T>>? binary =
            head.IsEmpty ? throw source.Error("the file is empty.")
            : head.StartsWith(Npy.Signature) ? Npy.Read<T>
            : extension == ".fvecs" ? Fvecs.Read<T>
            : Idx.Starts(head) ? Idx.Read<T>
            : Foreign(head) is { } kind ? throw source.Error($"this is {kind}, which cannot be read. Save it as .npy or CSV.")
            : extension == ".npy" ? throw source.Error("the file does not start as a .npy file does.")
            : null;
        if (binary is null)
        {
            return TextTable<T>.Read(source, options);
        }

        // Ignoring these would hand back as data a column that the caller meant to leave out.
        return options.Columns.Count + options.LabelColumns.Count == 0
            ? binary(source)
            : throw source.Error($"{Wording.Columns} and {Wording.LabelColumns} are for text files, and this one is binary.");
    }

    private static string? Foreign(ReadOnlySpan<byte> head) =>
        head.StartsWith("PK\x03\x04"u8) ? "a zip archive (.npz, .xlsx)"
        : head is [0xD0, 0xCF, 0x11, 0xE0, ..] ? "an Excel workbook"
        : head is [0x89, (byte)'H', (byte)'D', (byte)'F', ..] ? "an HDF5 file"
        : head.StartsWith("MATLAB "u8) && head.IndexOf("MAT-file"u8) > 0 ? "a MAT-file"
        : head.StartsWith("PAR1\x15"u8) ? "a Parquet file"
        : head.StartsWith("%%MatrixMarket"u8) ? "a Matrix Market file"
        : null;
}
