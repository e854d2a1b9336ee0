using System.Buffers.Binary;
using static System.FormattableString;

namespace Isometry.Data;

/// <summary>The format of the SIFT and GIST sets: each vector is its length, then that many floats, all little-endian.</summary>
internal static class Fvecs
{
    public static DataMatrix<T> Read<T>(Source source)
        where T : unmanaged
    {
        if (!BinaryPrimitives.TryReadInt32LittleEndian(source.Head, out int columns) || columns <= 0)
        {
            throw source.Error("the file does not start with a positive vector length, as a .fvecs file does.");
        }

        long rowBytes = sizeof(int) + ((long)columns * sizeof(float));
        (long rows, long spare) = Math.DivRem(source.Length, rowBytes);
        if (spare != 0)
        {
            throw source.Error(Invariant(
                $"the header promises vectors of {rowBytes} bytes, which do not divide the file's {source.Length}."));
        }

        using Stream stream = source.Open(last: true);
        var reader = new ValueReader<T>(source, stream, new StoredType('f', sizeof(float), BigEndian: false));
        T[] values = reader.Allocate(rows * columns);
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        for (int row = 0; row < rows; row++)
        {
            stream.ReadExactly(prefix);
            int length = BinaryPrimitives.ReadInt32LittleEndian(prefix);
            if (length != columns)
            {
                throw source.Error(Invariant($"row {row + 1} has length {length}, but the first has {columns}."));
            }

            reader.Read(values.AsSpan(row * columns, columns), column => (row, column));
        }

        return new DataMatrix<T>(values, columns);
    }
}
