namespace Isometry.Checks;

/// <summary>The finished counts of an <see cref="ErrorTally"/>, in order of magnitude.</summary>
internal readonly record struct ErrorBuckets
{
    private const int MostBins = 64;

    private readonly EquatableArray<(double Edge, long Count)> buckets;

    public ErrorBuckets(ErrorTally tally) => buckets = new(tally.Buckets().OrderBy(bucket => Math.Abs(bucket.Edge)));

    /// <summary>The magnitude of the given rank, counted from 1, if each bucket's values are evenly spread.</summary>
    public double Magnitude(long rank)
    {
        foreach (var bucket in buckets.GroupBy(bucket => Math.Abs(bucket.Edge), bucket => bucket.Count))
        {
            long count = bucket.Sum();
            if (rank <= count)
            {
                return bucket.Key + (Width(bucket.Key) * (rank - 0.5) / count);
            }

            rank -= count;
        }

        return double.PositiveInfinity;
    }

    /// <summary>How many magnitudes exceed a level: at least, and at most, since one bucket straddles it.</summary>
    public (long Fewest, long Most) Above(double level) => (
        buckets.Where(bucket => Math.Abs(bucket.Edge) > level).Sum(bucket => bucket.Count),
        buckets.Where(bucket => Math.Abs(bucket.Edge) + Width(bucket.Edge) > level).Sum(bucket => bucket.Count));

    /// <summary>Bins whose width is a power of two. No bucket straddles their edges, so the counts are exact.</summary>
    public HistogramBin[] Histogram()
    {
        var finite = buckets.Where(bucket => double.IsFinite(bucket.Edge)).ToList();
        List<HistogramBin> bins = [];
        if (finite.Count > 0)
        {
            double span = finite.Max(bucket => bucket.Edge) - finite.Min(bucket => bucket.Edge);
            double narrowest = Math.Max(Math.Max(span / (MostBins / 2), Width(finite[^1].Edge)), Math.ScaleB(1, -53));
            double width = Math.ScaleB(1, Math.ILogB(narrowest));
            ILookup<int, long> counts = finite.ToLookup(
                bucket => bucket.Edge < 0 ? ~(int)(-bucket.Edge / width) : (int)(bucket.Edge / width), bucket => bucket.Count);
            for (int i = counts.Min(bin => bin.Key), last = counts.Max(bin => bin.Key); i <= last; i++)
            {
                bins.Add(new HistogramBin(i * width, (i + 1) * width, counts[i].Sum()));
            }
        }

        if (finite.Count < buckets.Count)
        {
            bins.Add(new HistogramBin(double.MaxValue, double.PositiveInfinity, buckets[^1].Count));
        }

        return [.. bins];
    }

    private static double Width(double edge) =>
        edge == 0 || double.IsInfinity(edge) ? 0 : Math.ScaleB(1, Math.ILogB(edge) - 52 + ErrorTally.DroppedBits);
}
