using static System.FormattableString;

namespace Isometry.Search;

/// <summary>The numbers are those of the file format.</summary>
internal enum IndexKind
{
    Exact = 0,
    SignCodes = 1,
    Quantized = 2,
    HashTables = 3,
}

/// <summary>All that defines an empty index, but for its operator and centre.</summary>
internal sealed record IndexSettings(IndexKind Kind, int Dimension, Metric Metric, bool KeepsVectors)
{
    public const int LargestDimension = 1 << 24;

    /// <summary>Longer codes would overflow the 32-bit sums of a quantised scan.</summary>
    public const int MostCodeBits = 1 << 19;

    /// <summary>The rows of the operator behind codes.</summary>
    public int Rows { get; init; }

    /// <summary>The bits of a code for each row.</summary>
    public int Bits { get; init; }

    public HashPlan? Plan { get; init; }

    /// <summary>The seed of the hash functions.</summary>
    public ulong Seed { get; init; }

    public bool HasCodes => Kind is IndexKind.SignCodes or IndexKind.Quantized;

    /// <summary>A hash table is one array, with up to four places for a vector.</summary>
    public int MostVectors => Kind == IndexKind.HashTables ? 500_000_000 : 2_000_000_000;

    public static void RequireDimension(int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dimension, LargestDimension);
    }

    public static void RequireMetric(Metric metric)
    {
        if (!Enum.IsDefined(metric))
        {
            throw new ArgumentException(Invariant($"{(int)metric} is not a metric."));
        }
    }

    public void Validate()
    {
        RequireDimension(Dimension);
        RequireMetric(Metric);
        string? fault = this switch
        {
            { HasCodes: true, Metric: Metric.Manhattan } =>
                "Codes cannot estimate Manhattan distances. Use SearchIndex.HashTables or SearchIndex.Exact.",
            { Kind: IndexKind.SignCodes, Metric: Metric.InnerProduct } =>
                "Sign codes keep no lengths, so they cannot estimate inner products. Use SearchIndex.Quantized with 1 bit.",
            _ when (long)Rows * Bits > MostCodeBits =>
                Invariant($"A code has at most {MostCodeBits} bits, but {Rows} rows of {Bits} make {(long)Rows * Bits}."),
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }
    }
}
