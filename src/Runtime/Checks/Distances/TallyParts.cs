namespace Isometry.Checks;

/// <summary>
/// Joins the tallies of numbered pieces of work into one that does not depend on the order in which they finish.
/// </summary>
internal sealed class TallyParts(int pieces, long pairs, IProgress<double>? progress)
{
    private readonly ErrorTally total = new();
    private readonly double[] sums = new double[pieces];
    private readonly Lock gate = new();

    public void Add(int piece, ErrorTally tally)
    {
        lock (gate)
        {
            total.Merge(tally);
            sums[piece] = tally.SumOfMagnitudes;
            progress?.Report((double)(total.Count + total.Skipped) / pairs);
        }
    }

    public ErrorTally Total()
    {
        total.SumOfMagnitudes = sums.Sum();
        return total;
    }
}
