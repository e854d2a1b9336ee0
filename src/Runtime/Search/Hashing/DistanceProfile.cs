using System.Numerics;

namespace Isometry.Search;

/// <summary>How far a query is from the stored vectors.</summary>
/// <param name="Metric">What the distances are in.</param>
/// <param name="Dimension">The length of a vector.</param>
/// <param name="Near">The distances of the wanted neighbours, rising, with weights that sum to 1.</param>
/// <param name="All">The distances of all vectors, with weights that sum to their number.</param>
/// <param name="Queries">How many queries the distances come from.</param>
internal sealed record DistanceProfile(
    Metric Metric, int Dimension, (double Distance, double Weight)[] Near, (double Distance, double Weight)[] All, int Queries)
{
    private const int MostQueries = 256;
    private const int QueriesPerPass = 8;
    private const int PairsPerQuery = 512;
    private const double BinsPerOctave = 32;

    /// <summary>Takes some of the vectors as queries against the rest.</summary>
    public static DistanceProfile Sample<T>(
        ReadOnlySpan<T> vectors,
        int dimension,
        Metric metric,
        int count,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int points = vectors.Length / dimension;
        var random = new RandomStream(Seeds.Derive(0, "hash plan"));
        int[] queries = random.NextDistinct(Math.Min(points, MostQueries), points);
        List<double> near = [], all = [];
        foreach (int[] pass in queries.Chunk(QueriesPerPass))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Shortlist[] lists = Array.ConvertAll(pass, _ => new Shortlist(Math.Min(count, points - 1)));
            for (int row = 0; row < points; row++)
            {
                for (int q = 0; q < pass.Length; q++)
                {
                    if (row != pass[q])
                    {
                        lists[q].Offer(Key(vectors, pass[q], row, lists[q].Bound), row);
                    }
                }
            }

            near.AddRange(lists.SelectMany(list => list.Drain()).Select(neighbor => neighbor.Key));
            for (int pair = 0; pair < pass.Length * PairsPerQuery; pair++)
            {
                all.Add(Key(vectors, pass[pair / PairsPerQuery], random.NextInt32(points), double.PositiveInfinity));
            }

            progress?.Report((double)all.Count / PairsPerQuery / queries.Length);
        }

        return new(metric, dimension, Histogram(near, metric, 1), Histogram(all, metric, points), queries.Length);

        double Key(ReadOnlySpan<T> rows, int i, int j, double bound) =>
            Geometry.Key(metric, rows.Slice(i * dimension, dimension), rows.Slice(j * dimension, dimension), bound);
    }

    /// <summary>Rounds distances up to a geometric grid, which errs towards more recall.</summary>
    private static (double, double)[] Histogram(List<double> keys, Metric metric, double total) =>
    [
        .. keys.CountBy(key => Math.Ceiling(BinsPerOctave * Math.Log2(Geometry.Score(metric, key))))
            .Select(bin => (double.Exp2(bin.Key / BinsPerOctave), total * bin.Value / keys.Count))
            .Order(),
    ];
}
