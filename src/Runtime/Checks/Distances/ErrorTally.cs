using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Isometry.Checks;

/// <summary>Counts signed errors in buckets named by their leading bits, and remembers the two extremes.</summary>
internal sealed class ErrorTally
{
    /// <summary>
    /// The bits of a double that a bucket ignores. The 8 mantissa bits left make it at most 1/256 of its value wide.
    /// </summary>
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
        // Each loop has no call in it, so that its variables stay in registers.
        var (sum, missing, isExtreme) = Summarize(errors);
        Count += errors.Length - missing;
        SumOfMagnitudes += sum;
        for (int j = 0; isExtreme && j < errors.Length; j++)
        {
            if (errors[j] <= Lowest.Error || errors[j] >= Highest.Error)
            {
                Consider(new PairError(errors[j], first, second + j));
            }
        }

        ReadOnlySpan<ulong> bits = MemoryMarshal.Cast<double, ulong>(errors);
        while (!(bits = bits[CountWhilePaged(bits)..]).IsEmpty)
        {
            pages[bits[0] >> 52] = new long[PageLength];
        }
    }

    /// <summary>Takes in everything but the sum, which alone depends on the order of merging.</summary>
    public void Merge(ErrorTally other)
    {
        for (int page = 0; page < pages.Length; page++)
        {
            if (other.pages[page] is { } counts)
            {
                long[] own = pages[page] ??= new long[PageLength];
                TensorPrimitives.Add<long>(own, counts, own);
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
                double edge = BitConverter.UInt64BitsToDouble((ulong)((page << PageBits) | i) << DroppedBits);
                if (pages[page]![i] > 0 && !double.IsNaN(edge))
                {
                    yield return (edge, pages[page]![i]);
                }
            }
        }
    }

    /// <summary>The sum of the magnitudes, the NaNs, and whether any error reaches one of the extremes so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Sum, long Missing, bool IsExtreme) Summarize(ReadOnlySpan<double> errors)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(errors);
        Vector<double> sums = default, lowest = new(Lowest.Error), highest = new(Highest.Error);
        Vector<long> gaps = default, extremes = default;
        foreach (Vector<double> some in vectors)
        {
            Vector<double> isMissing = Vector.IsNaN(some);
            sums += Vector.AndNot(Vector.Abs(some), isMissing);
            gaps -= Vector.AsVectorInt64(isMissing);
            extremes |= Vector.LessThanOrEqual(some, lowest) | Vector.GreaterThanOrEqual(some, highest);
        }

        var (sum, missing, isExtreme) = (Vector.Sum(sums), Vector.Sum(gaps), extremes != Vector<long>.Zero);
        foreach (double error in errors[(vectors.Length * Vector<double>.Count)..])
        {
            (sum, missing) = double.IsNaN(error) ? (sum, missing + 1) : (sum + Math.Abs(error), missing);
            isExtreme |= error <= Lowest.Error || error >= Highest.Error;
        }

        return (sum, missing, isExtreme);
    }

    /// <summary>Counts errors up to the first whose page does not exist yet, and returns how many that was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountWhilePaged(ReadOnlySpan<ulong> errors)
    {
        long[]?[] table = pages;
        int j = 0;
        for (; j < errors.Length && table[errors[j] >> 52] is { } page; j++)
        {
            page[(errors[j] >> DroppedBits) & (PageLength - 1)]++;
        }

        return j;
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
