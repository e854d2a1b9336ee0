using System.Text.Json;
using Isometry.Search;
using static Isometry.Tests.SearchData;

namespace Isometry.Tests;

public class HashSearchTests
{
    [Theory]
    [InlineData(Metric.Euclidean, "gaussian")]
    [InlineData(Metric.Manhattan, "cauchy")]
    public void Hashes_collide_at_the_reference_rates(Metric metric, string law)
    {
        foreach (JsonElement row in Reference.Load("bounds").GetProperty("collisions").EnumerateArray())
        {
            float[] x = [0, 0, 0], y = [1, -2, 2];
            double distance = Score(metric, x, y), expected = row.GetProperty(law).GetDouble();
            var plan = new HashPlan(metric, row.GetProperty("widthOverDistance").GetDouble() * distance, Hashes: 1, Tables: 250);

            Assert.Equal(expected, (plan with { Tables = 1 }).Probability(distance), 1e-12);
            AssertShare(expected, Enumerable.Range(0, 80).Sum(seed => Matches(plan, x, y, seed)) / 20_000.0, 20_000);
        }
    }

    [Theory]
    [InlineData(Metric.Euclidean, 5, 1)]
    [InlineData(Metric.Manhattan, 25, 3)]
    public void A_plans_probability_is_the_rate_of_enough_matches(Metric metric, double width, int matches)
    {
        float[] x = [4, 1, 0], y = [5, -1, 2];
        var plan = new HashPlan(metric, width, Hashes: 3, Tables: 8, matches);

        double share = Enumerable.Range(0, 3000).Count(seed => Matches(plan, x, y, seed) >= matches) / 3000.0;

        Assert.InRange(share, 0.2, 0.9);
        AssertShare(plan.Probability(Score(metric, x, y)), share, 3000);
        Assert.Equal((1, 0), (plan.Probability(0), plan.Probability(double.PositiveInfinity)));
    }

    [Fact]
    public void Hits_are_the_nearest_of_the_vectors_that_match_often_enough()
    {
        var plan = new HashPlan(Metric.Manhattan, Width: 70, Hashes: 2, Tables: 9, Matches: 3);
        float[] vectors = Lattice(300 * N, 1), query = Lattice(N, 2);
        double[] distances =
        [
            .. vectors.Chunk(N)
                .Select(x => Matches(plan, x, query, 7) >= 3 ? Score(plan.Metric, x, query) : double.PositiveInfinity),
        ];
        int candidates = distances.Count(double.IsFinite);
        var index = SearchIndex.HashTables<float>(N, plan, seed: 7).With(vectors);

        Assert.InRange(candidates, 10, 250);
        Assert.Equal(Best(distances, candidates), index.Search(query, candidates));
        Assert.Equal(BruteForce(plan.Metric, vectors, query, 300), index.Search(query, 300));
    }

    [Theory]
    [InlineData(Metric.Euclidean, 0.6)]
    [InlineData(Metric.Euclidean, 0.9)]
    [InlineData(Metric.Manhattan, 0.9)]
    public void A_plan_from_data_gives_about_the_recall_asked_for(Metric metric, double recall)
    {
        float[] centers = Gaussian(100 * N, 1);
        float[] points = [.. Gaussian(3200 * N, 2).Select((noise, i) => (4 * centers[i % centers.Length]) + noise)];
        float[] vectors = points[(200 * N)..], queries = points[..(200 * N)];
        SearchHit[][] truth = SearchIndex.Exact<float>(N, metric).With(vectors).SearchBatch(queries, 3);

        HashPlan plan = HashPlan.ForRecall<float>(vectors, N, recall, metric, count: 3);

        double reached = Enumerable.Range(0, 8).Average(seed =>
            SearchIndex.Recall(
                truth, SearchIndex.HashTables<float>(N, plan, (ulong)seed).With(vectors).SearchBatch(queries, 3)));
        Assert.InRange(reached, recall - 0.02, recall + 0.09);
        Assert.InRange(plan.Probability(Score(metric, vectors[..N], vectors[N..(2 * N)])), 0, 0.2);
    }

    [Theory]
    [InlineData(Metric.Euclidean, 0.5)]
    [InlineData(Metric.Manhattan, 0.9999)]
    public void A_plan_for_a_radius_has_no_table_to_spare(Metric metric, double recall)
    {
        HashPlan plan = HashPlan.ForRadius(near: 2, far: 10, points: 1_000_000, dimension: 100, recall, metric);

        Assert.InRange(plan.Probability(2), recall, 1);
        Assert.InRange((plan with { Tables = plan.Tables - 1 }).Probability(2), 0, recall);
        Assert.InRange(plan.Probability(10), 0, 0.05);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(1e15)]
    public void A_small_probability_keeps_its_digits(double distance)
    {
        double key = Math.Pow(Bounds.CauchyCollision(1 / distance), 8), twoOfThree = key * key * (3 - (2 * key));
        var plan = new HashPlan(Metric.Manhattan, Width: 1, Hashes: 8, Tables: 3, Matches: 2);
        Assert.Equal(1, plan.Probability(distance) / twoOfThree, 1e-11);
    }

    [Fact]
    public void Equal_vectors_still_get_a_plan() =>
        Assert.Equal(1, HashPlan.ForRecall<float>([1, 2, 1, 2, 1, 2], 2, 0.9).Probability(0));

    [Fact]
    public void Impossible_plans_and_goals_are_refused()
    {
        var plan = new HashPlan(Metric.Euclidean, 1, 2, 3);
        Assert.All(
            [plan with { Width = 0 }, plan with { Width = double.NaN }, plan with { Hashes = 0 }, plan with { Tables = 256 },
                plan with { Matches = 4 }, plan with { Metric = Metric.Cosine }],
            bad => Assert.Throws<ArgumentException>(() => SearchIndex.HashTables<float>(N, bad)));
        Assert.All(
            [0, 1, double.NaN], bad => Assert.Throws<ArgumentOutOfRangeException>(() => HashPlan.ForRadius(1, 2, 10, N, bad)));
        Assert.Throws<ArgumentException>(() => HashPlan.ForRadius(2, 1, 10, N, 0.9));
        Assert.Throws<ArgumentException>(() => HashPlan.ForRecall<float>([1, 2], 2, 0.9));
    }

    private static int Matches(HashPlan plan, float[] x, float[] y, int seed)
    {
        var keys = new int[2 * plan.Tables];
        new StableHashes<float>(plan, x.Length, (ulong)seed).Keys([.. x, .. y], keys);
        return Enumerable.Range(0, plan.Tables).Count(table => keys[table] == keys[plan.Tables + table]);
    }
}
