using System.Numerics;
using System.Runtime.CompilerServices;
using Isometry.Sampling;

namespace Isometry;

/// <summary>
/// Random numbers for signals, noise and users' own distributions. A seed and a sequence of calls give the same bits on
/// every machine and in every release. A stream belongs to one thread.
/// </summary>
/// <param name="seed">Make seeds for separate purposes with <see cref="Seeds.Derive"/>.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "Stream is the usual word for this.")]
public sealed class RandomStream(ulong seed)
{
    private WordLine line = new(seed, 0);
    private long nextGroup;
    private GroupOf<uint> words;
    private GroupOf<double> normals;
    private int wordsUsed = WordLine.Group;
    private int normalsUsed = WordLine.Group;

    /// <summary>Returns 32 random bits.</summary>
    public uint NextUInt32()
    {
        if (wordsUsed == WordLine.Group)
        {
            Philox.Fill(line, 0, nextGroup++, words);
            wordsUsed = 0;
        }

        return words[wordsUsed++];
    }

    /// <summary>Returns a number uniform on the open interval (0, 1), with 52 random bits.</summary>
    public double NextDouble() => (((((ulong)NextUInt32() << 32) | NextUInt32()) >> 12) + 0.5) / (1L << 52);

    /// <summary>Returns +1 or −1, each with probability ½.</summary>
    public int NextSign() => (int)NextUInt32() < 0 ? -1 : 1;

    /// <summary>Returns an integer exactly uniform on [0, <paramref name="bound"/>), by Lemire's rejection method.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="bound"/> is not positive.</exception>
    public int NextInt32(int bound)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bound);
        ulong product;
        do
        {
            product = (ulong)NextUInt32() * (uint)bound;
        }
        while ((uint)product < bound && (uint)product < (uint)-bound % (uint)bound);

        return (int)(product >> 32);
    }

    /// <summary>Returns a standard normal number, N(0, 1).</summary>
    public double NextGaussian()
    {
        if (normalsUsed == WordLine.Group)
        {
            FillGaussian<double>(normals);
            normalsUsed = 0;
        }

        return normals[normalsUsed++];
    }

    /// <summary>Fills a span of floats or doubles with N(0, 1).</summary>
    public void FillGaussian<T>(Span<T> values)
        where T : unmanaged, IFloatingPointIeee754<T> => Fill(Law.Gaussian(), values);

    /// <summary>Fills a span of floats or doubles with symmetric α-stable numbers, of characteristic function exp(−|t|^α).</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="alpha"/> is outside (0, 2].</exception>
    public void FillStable<T>(Span<T> values, double alpha)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        (new EnsembleSpec(Distribution.Stable, 1, 1) { Alpha = alpha }).Validate();
        Fill(Law.Stable(alpha), values);
    }

    /// <summary>
    /// Returns <paramref name="count"/> distinct integers of [0, <paramref name="bound"/>) in random order: the first steps
    /// of a Fisher–Yates shuffle, in memory that follows the count.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="count"/> is negative or above the bound.</exception>
    public int[] NextDistinct(int count, int bound)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, bound);
        var chosen = new int[count];
        var moved = new Dictionary<int, int>(count);
        for (int i = 0; i < count; i++)
        {
            int j = i + NextInt32(bound - i);
            chosen[i] = moved.GetValueOrDefault(j, j);
            moved[j] = moved.GetValueOrDefault(i, i);
        }

        return chosen;
    }

    /// <summary>Moves to the start of another line under the same seed.</summary>
    internal void Restart(WordLine start)
    {
        line = start;
        nextGroup = 0;
        wordsUsed = normalsUsed = WordLine.Group;
    }

    /// <summary>Draws from the next unused groups.</summary>
    internal void Fill<T>(Law law, Span<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Numerics.Element<T>.RequireSupported();
        law.Fill(line, nextGroup, values);
        nextGroup += (values.Length + (long)WordLine.Group - 1) / WordLine.Group;
    }

    [InlineArray(WordLine.Group)]
    private struct GroupOf<T>
    {
        private T first;
    }
}
