using static Isometry.Tests.SearchData;

namespace Isometry.Tests;

public class QuantizedSearchTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 67)]
    [InlineData(2, 67)]
    [InlineData(4, 67)]
    [InlineData(4, 1201)]
    public void Scores_are_the_documented_estimate_from_the_saved_records(int bits, int rows)
    {
        const int Stored = 70;
        float[] matrix = Gaussian(rows * N, 1), vectors = Gaussian(Stored * N, 2), query = Gaussian(N, 3);
        var index = SearchIndex.Quantized(Operators.Dense<float>(matrix, rows, N), bits).With(vectors);
        double[] positive = bits == 1 ? [0.7979]
            : bits == 2 ? [0.4528, 1.5104]
            : [0.1284, 0.3880, 0.6568, 0.9423, 1.2562, 1.6180, 2.0690, 2.7326];
        float[] levels = [.. positive.Concat(positive.Select(level => -level)).Order().Select(level => (float)level)];
        float[] z = Project(query);
        byte[][] records = [.. index.Bytes()[^((Stored * index.BytesPerVector) + 4)..^4].Chunk(index.BytesPerVector)];

        SearchHit[] hits = index.Search(query, Stored);

        Assert.Equal((((rows * bits) + 7) / 8) + 8, index.BytesPerVector);
        Assert.Equal(Stored, hits.DistinctBy(hit => hit.Id).Count());
        Assert.All(hits, hit =>
        {
            float[] y = Project(vectors.AsSpan((int)hit.Id * N, N).ToArray());
            byte[] code = records[hit.Id];
            float[] rounded = [.. y.Select((_, i) => levels[(code[i * bits / 8] >> (i * bits % 8)) % levels.Length])];
            double deviation = Math.Sqrt(Dot(y, y) / rows);
            double[] standard = [.. y.Select(value => value / deviation)];
            double least = standard.Sum(value => levels.Min(level => Math.Abs(value - level)));
            Assert.Equal(least, standard.Zip(rounded, (value, level) => Math.Abs(value - level)).Sum(), 1e-4);
            double expected = Dot(y, y) + Dot(z, z) - (2 * Dot(y, y) / Dot(y, rounded) * Dot(z, rounded));
            Assert.Equal(Math.Max(expected, 0), hit.Score * hit.Score, 3e-4 * (Dot(y, y) + Dot(z, z)));
        });

        float[] Project(float[] x) => [.. matrix.Chunk(N).Select(row => (float)Dot(row, x))];
    }

    // The least relative squared errors of rounding a normal variable (Max 1960).
    [Theory]
    [InlineData(1, 0.3634)]
    [InlineData(2, 0.1175)]
    [InlineData(4, 0.0095)]
    public void Inner_products_are_unbiased_and_as_precise_as_the_bits_allow(int bits, double distortion)
    {
        const int Dimension = 256, Stored = 1000;
        float[] center = Gaussian(Dimension, 1), offset = Gaussian(Dimension, 2);
        float[] query = [.. center.Zip(offset, (c, x) => c + x)];
        float[] vectors = [.. Gaussian(Stored * Dimension, 3).Select((value, i) => value + center[i % Dimension])];
        var op = Operators.Random<float>(Distribution.Rotation, Dimension, Dimension, seed: 4);
        var index = SearchIndex.Quantized(op, bits, center, new() { Metric = Metric.InnerProduct }).With(vectors);

        SearchHit[] hits = index.Search(query, Stored);

        float[][] stored = [.. vectors.Chunk(Dimension)];
        double[] errors = [.. hits.Select(hit => hit.Score - Dot(query, stored[hit.Id]))];
        double deviation = Math.Sqrt(Dot(offset, offset) * distortion / (1 - distortion));
        Assert.Equal(hits.OrderByDescending(hit => hit.Score), hits);
        Assert.Equal(0, errors.Average(), 4 * deviation / Math.Sqrt(Stored));
        Assert.Equal(deviation, Math.Sqrt(errors.Average(error => error * error)), 0.1 * deviation);
    }

    [Theory]
    [InlineData(Metric.Euclidean)]
    [InlineData(Metric.Cosine)]
    [InlineData(Metric.InnerProduct)]
    public void Estimates_are_close_and_reranking_makes_them_exact(Metric metric)
    {
        float[] vectors = Array.ConvertAll(Gaussian(500 * N, 1), value => value + 1), query = Gaussian(N, 2);
        var options = new IndexOptions { Metric = metric, KeepVectors = true };
        var op = Operators.Random<float>(Distribution.Rotation, N, N);
        var index = SearchIndex.Quantized(op, 4, SearchIndex.Mean<float>(vectors, N, metric), options).With(vectors);
        SearchHit[] truth = BruteForce(metric, vectors, query, 5), reranked = index.Search(query, 5, rerank: 30);

        Assert.Equal(truth[0].Score, index.Search(query, 1)[0].Score, 0.2 * truth[0].Score);
        Assert.Equal(truth.Ids(), reranked.Ids());
        Assert.All(truth.Zip(reranked), pair => Assert.Equal(pair.First.Score, pair.Second.Score, 1e-5));
    }

    [Fact]
    public void Short_lists_are_the_start_of_the_full_ranking_with_ties_in_order()
    {
        float[] distinct = Gaussian(90 * N, 1), query = Gaussian(N, 2);
        var index = Empty("quantized").With([.. distinct, .. distinct, .. distinct]);
        SearchHit[] all = index.Search(query, 270);

        Assert.Equal(90, all.DistinctBy(hit => hit.Score).Count());
        Assert.Equal(all.OrderBy(hit => hit.Score).ThenBy(hit => hit.Id), all);
        Assert.All([1, 2, 7, 100], count => Assert.Equal(all[..count], index.Search(query, count)));
    }

    [Theory]
    [InlineData(1e-90)]
    [InlineData(1e90)]
    public void Doubles_rank_as_floats_do_at_any_scale(double scale)
    {
        float[] vectors = Gaussian(100 * N, 1), query = Gaussian(N, 2);
        var index = SearchIndex.Quantized(
            Operators.Dense<double>([.. Op.ToArray().Select(entry => (double)entry)], Op.Rows, N), 4);
        index.Add([.. vectors.Select(value => value * scale)]);

        SearchHit[] expected = Empty("quantized").With(vectors).Search(query, 5);
        SearchHit[] hits = index.Search([.. query.Select(value => value * scale)], 5);

        Assert.Equal(expected.Ids(), hits.Ids());
        Assert.Equal(expected[0].Score, hits[0].Score / scale, 1e-3);
    }
}
