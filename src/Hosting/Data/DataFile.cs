using Isometry.Data;
using Isometry.Numerics;

namespace Isometry;

/// <summary>Reads and writes points, matrices and measurements.</summary>
public static class DataFile
{
    /// <summary>
    /// Reads delimited text (CSV, TSV, spaces), .npy, .fvecs or IDX, gzipped or not. The content tells the format, except that
    /// .fvecs, which has no signature, needs its extension.
    /// </summary>
    /// <typeparam name="T">float, double, <see cref="Complex32"/> or <see cref="System.Numerics.Complex"/>.</typeparam>
    /// <param name="path">The file.</param>
    /// <param name="options">Settles what a text file leaves open.</param>
    /// <param name="progress">Receives the share of the file that has been read.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <returns>At least one row and one column of finite values, rounded to T.</returns>
    /// <exception cref="DataFileException">The file is damaged or ambiguous, or a value is not a finite T.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static DataMatrix<T> Read<T>(
        string path, DataFileOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where T : unmanaged
    {
        Element<T>.RequireSupported();
        ArgumentException.ThrowIfNullOrEmpty(path);
        using var source = new Source(path, progress, cancellationToken);
        DataMatrix<T> matrix = Formats.Read<T>(source, options ?? new DataFileOptions());
        progress?.Report(1);
        return matrix;
    }

    /// <summary>Writes a matrix without loss. An old file is replaced only by a complete one.</summary>
    /// <typeparam name="T">float, double, <see cref="Complex32"/> or <see cref="System.Numerics.Complex"/>.</typeparam>
    /// <param name="path">A name that ends in .npy, .csv or .tsv, with .gz after it to compress.</param>
    /// <param name="rowMajor">The entries, row after row.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="progress">Receives the share of the entries that has been written.</param>
    /// <param name="cancellationToken">Stops the writing, and leaves any old file as it was.</param>
    /// <exception cref="ArgumentException">The sizes disagree, or the extension is another.</exception>
    public static void Write<T>(
        string path, ReadOnlySpan<T> rowMajor, int rows, int columns, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        Require.Length(rowMajor.Length, (long)rows * columns, nameof(rowMajor));
        Export.Write(path, rowMajor, [rows, columns], progress, cancellationToken);
    }

    /// <summary>Writes a vector, such as a solution: one dimension in .npy, and one value a line in text.</summary>
    /// <typeparam name="T">float, double, <see cref="Complex32"/> or <see cref="System.Numerics.Complex"/>.</typeparam>
    /// <param name="path">A name that ends in .npy, .csv or .tsv, with .gz after it to compress.</param>
    /// <param name="vector">At least one value.</param>
    /// <exception cref="ArgumentException">The vector is empty, or the extension is another.</exception>
    public static void Write<T>(string path, ReadOnlySpan<T> vector)
        where T : unmanaged
    {
        if (vector.IsEmpty)
        {
            throw new ArgumentException("vector has no elements.", nameof(vector));
        }

        Export.Write(path, vector, [vector.Length], null, CancellationToken.None);
    }
}
