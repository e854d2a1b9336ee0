using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Isometry.Numerics;
using static System.FormattableString;

namespace Isometry;

/// <summary>An immutable table of your own numbers for an experiment: points, a matrix or measurements, one to a row.</summary>
public sealed class TrialData
{
    private readonly double[] parts;
    private readonly ConcurrentDictionary<Type, Lazy<object>> converted = new();

    /// <summary>Copies a real table.</summary>
    /// <param name="rowMajor">The values, row after row.</param>
    /// <param name="columns">The length of a row.</param>
    /// <exception cref="ArgumentException">There is no whole, positive number of rows, or a value is NaN or
    /// infinite.</exception>
    public TrialData(ReadOnlySpan<double> rowMajor, int columns)
        : this(rowMajor, columns, CountRows(rowMajor, columns))
    {
    }

    /// <summary>Copies a complex table.</summary>
    /// <inheritdoc cref="TrialData(ReadOnlySpan{double}, int)"/>
    public TrialData(ReadOnlySpan<Complex> rowMajor, int columns)
        : this(MemoryMarshal.Cast<Complex, double>(rowMajor), columns, CountRows(rowMajor, columns)) => IsComplex = true;

    private TrialData(ReadOnlySpan<double> values, int columns, int rows)
    {
        parts = values.ToArray();
        Rows = rows;
        Columns = columns;

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (double[] chunk in parts.Chunk(8192))
        {
            hash.AppendData(MemoryMarshal.AsBytes(chunk.AsSpan()));
        }

        Fingerprint = Invariant($"{rows} × {columns}, SHA-256 {Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 8)}");
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The length of a row.</summary>
    public int Columns { get; }

    /// <summary>Whether the values are complex.</summary>
    public bool IsComplex { get; }

    /// <summary>Identifies the values among stored settings, whatever file they came from.</summary>
    internal string Fingerprint { get; }

    /// <summary>The values, row after row. They are converted once, and shared by all trials.</summary>
    /// <typeparam name="T">float, double, <see cref="Complex32"/> or <see cref="Complex"/>.</typeparam>
    /// <exception cref="InvalidOperationException">The values are complex and T is not.</exception>
    public ReadOnlyMemory<T> Values<T>()
        where T : unmanaged => parts is T[] same && !IsComplex ? same : Once(Converted<T>);

    internal ILinearOperator<T> AsOperator<T>()
        where T : unmanaged => Once(() => Operators.Dense(Values<T>().Span, Rows, Columns));

    private static int CountRows<T>(ReadOnlySpan<T> rowMajor, int columns)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        int rows = Require.WholeVectors(rowMajor.Length, columns, nameof(rowMajor));
        Require.Finite(rowMajor, nameof(rowMajor), columns);
        return rows > 0 ? rows : throw new ArgumentException("The table has no rows.", nameof(rowMajor));
    }

    private TValue Once<TValue>(Func<TValue> make)
        where TValue : class => (TValue)converted.GetOrAdd(typeof(TValue), _ => new Lazy<object>(make)).Value;

    private T[] Converted<T>()
        where T : unmanaged
    {
        Element<T>.RequireSupported();
        if (IsComplex && !Element<T>.IsComplex)
        {
            throw new InvalidOperationException("The values are complex, and cannot be read as real.");
        }

        var values = new T[Rows * Columns];
        if (IsComplex == Element<T>.IsComplex)
        {
            Element<T>.Narrow(parts, values);
            return values;
        }

        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Element<T>.From(parts[i]);
        }

        return values;
    }
}
