using System.Collections.Concurrent;

namespace Isometry.Checks;

/// <summary>
/// Joins the tallies of numbered pieces of work into one that does not depend on the order in which they finish.
/// </summary>
internal sealed class TallyParts(int pieces, long pairs, IProgress<double>? progress)
{
    private readonly ErrorTally total = new();
    private readonly double[] sums = new double[pieces];
    private readonly Lock gate = new();

    // Tallies are used again, since each grows to over a hundred kilobytes.
    private readonly ConcurrentStack<ErrorTally> spares = new();

    /// <summary>Has a piece fill an empty tally, and takes that in.</summary>
    public void Add(int piece, Action<ErrorTally> fill)
    {
        ErrorTally tally = spares.TryPop(out ErrorTally? spare) ? spare : new();
        fill(tally);
        lock (gate)
        {
            sums[piece] = tally.SumOfMagnitudes;
            tally.MoveTo(total);
            progress?.Report((double)(total.Count + total.Skipped) / pairs);
        }

        spares.Push(tally);
    }

    public ErrorTally Total()
    {
        total.SumOfMagnitudes = sums.Sum();
        return total;
    }
}
