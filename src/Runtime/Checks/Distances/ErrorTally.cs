using System.Runtime.CompilerServices;

namespace Isometry.Checks;

/// <summary>Counts signed errors in buckets named by their leading bits, and remembers the two extremes.</summary>
internal sealed class ErrorTally
{
    /// <summary>The bits of a double that a bucket ignores. The 8 mantissa bits left make it at most 1/256 of its value wide.</summary>
    public const int DroppedBits = 44;

    private const int PageBits = 52 - DroppedBits;
    private const int PageLength = 1 << PageBits;

    // One page for each sign and exponent, made when it is first used.
    private readonly long[]?[] pages = new long[]?[1 << 12];

    public long Count { get; private set; }

    public long Skipped { get; set; }

    public double SumOfMagnitudes { get; set; }

    public PairError Lowest { get; set; } = new(double.PositiveInfinity, -1, -1);

    public PairError Highest { get; set; } = new(double.NegativeInfinity, -1, -1);

    /// <summary>Adds a pair's error. NaN stands for a pair that has none, which is counted as skipped.</summary>
    public void AddOrSkip(double error, int first, int second)
    {
        Skipped += double.IsNaN(error) ? 1 : 0;
        AddRow([error], first, second);
    }

    /// <summary>Adds the errors of the pairs (first, second), (first, second + 1) and so on. NaN stands for no pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(ReadOnlySpan<double> errors, int first, int second)
    {
        long[]?[] table = pages;
        double sum = 0, lowest = Lowest.Error, highest = Highest.Error;
        int missing = 0;
        for (int j = 0; j < errors.Length; j++)
        {
            double error = errors[j];
            if (!(error > lowest && error < highest))
            {
                if (double.IsNaN(error))
                {
                    missing++;
                    continue;
                }

                Consider(new PairError(error, first, second + j));
                (lowest, highest) = (Lowest.Error, Highest.Error);
            }

            ulong bucket = BitConverter.DoubleToUInt64Bits(error) >> DroppedBits;
            (table[bucket >> PageBits] ??= new long[PageLength])[bucket & (PageLength - 1)]++;
            sum += Math.Abs(error);
        }

        Count += errors.Length - missing;
        SumOfMagnitudes += sum;
    }

    /// <summary>Takes in everything but the sum, which alone depends on the order of merging.</summary>
    public void Merge(ErrorTally other)
    {
        for (int page = 0; page < pages.Length; page++)
        {
            if (other.pages[page] is { } counts)
            {
                long[] own = pages[page] ??= new long[PageLength];
                System.Numerics.Tensors.TensorPrimitives.Add<long>(own, counts, own);
            }
        }

        Count += other.Count;
        Skipped += other.Skipped;
        if (other.Count > 0)
        {
            Consider(other.Lowest);
            Consider(other.Highest);
        }
    }

    /// <summary>The buckets in use, each named by its edge nearest zero.</summary>
    public IEnumerable<(double Edge, long Count)> Buckets()
    {
        for (int page = 0; page < pages.Length; page++)
        {
            for (int i = 0; i < pages[page]?.Length; i++)
            {
                if (pages[page]![i] is > 0 and long count)
                {
                    yield return (BitConverter.UInt64BitsToDouble((ulong)((page << PageBits) | i) << DroppedBits), count);
                }
            }
        }
    }

    // Ties go to the earliest pair, so that the order of merging does not matter.
    private void Consider(PairError pair)
    {
        if (pair.Error < Lowest.Error || (pair.Error == Lowest.Error && pair.Precedes(Lowest)))
        {
            Lowest = pair;
        }

        if (pair.Error > Highest.Error || (pair.Error == Highest.Error && pair.Precedes(Highest)))
        {
            Highest = pair;
        }
    }
}

/// <summary>A pair of points and its signed error.</summary>
internal readonly record struct PairError(double Error, int First, int Second)
{
    public bool Precedes(PairError other) => other.First < 0 || (First, Second).CompareTo((other.First, other.Second)) < 0;
}
