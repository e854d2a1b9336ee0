using System.Diagnostics;

namespace Isometry.Benchmarks;

/// <summary>
/// Recall and speed of the indexes, on Fashion-MNIST's 60,000 training images with 1,000 test images as queries.
/// </summary>
internal sealed class SearchSuite(Bench bench)
{
    private const int N = Inputs.ImageLength;
    private const int Stored = 60_000;
    private const int Queries = 1000;
    private const int Neighbors = 10;
    private const int Candidates = 100;
    private const int Bits = 256;

    private readonly Dictionary<Metric, (SearchIndex<float> Index, SearchHit[][] Truth)> exact = [];

    private float[] Images => field ??= Inputs.FashionMnist("train", Stored);

    private float[] Tests => field ??= Inputs.FashionMnist("t10k", Queries);

    private float[] Center => field ??= SearchIndex.Mean<float>(Images, N);

    public static void Run(Bench bench)
    {
        var suite = new SearchSuite(bench);
        (string Work, Action<string> Measure)[] rows =
        [
            ("256-bit sign codes, centred", work => suite.BesideLsh(work, op => SearchIndex.SignCodes(op, suite.Center))),
            ("Quantised, 256 bits and 8 bytes", work => suite.BesideLsh(work, op => SearchIndex.Quantized(op, 1, suite.Center))),
            ("Quantised, 4 bits a dimension", suite.FourBits),
            ("Hamming top-10 of a million 256-bit codes", suite.Hamming),
            ("Exact scan, l2", suite.ExactScan),
            ("Hash tables, l2", work => suite.HashTables(work, Metric.Euclidean)),
            ("Hash tables, l1", work => suite.HashTables(work, Metric.Manhattan)),
        ];
        foreach (var (work, measure) in rows.Where(row => bench.Wants(row.Work)))
        {
            measure(work);
        }
    }

    private static void OneAtATime(SearchIndex<float> index, float[] queries, int count)
    {
        for (int q = 0; q < count; q++)
        {
            index.Search(queries.AsSpan(q * index.Dimension, index.Dimension), Neighbors);
        }
    }

    private static double Seconds(Action once)
    {
        long start = Stopwatch.GetTimestamp();
        once();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double[] Scores(SearchHit[][] hits) => [.. hits.SelectMany(row => row).Select(hit => hit.Score)];

    private (SearchIndex<float> Index, SearchHit[][] Truth) Exact(Metric metric)
    {
        if (!exact.TryGetValue(metric, out var known))
        {
            var index = SearchIndex.Exact<float>(N, metric);
            index.Add(Images);
            exact[metric] = known = (index, index.SearchBatch(Tests, Neighbors, threads: Environment.ProcessorCount));
        }

        return known;
    }

    /// <summary>Recall depends on the draw, so this is the mean of several.</summary>
    private (SearchIndex<float> Last, double Recall, string Note) OverSeeds(
        int rows, int count, Func<ILinearOperator<float>, SearchIndex<float>> make)
    {
        SearchIndex<float> index = null!;
        double[] recalls = new double[3], seconds = new double[3];
        for (int seed = 0; seed < recalls.Length; seed++)
        {
            index = make(Operators.Random<float>(Distribution.Rotation, rows, N, (ulong)seed));
            seconds[seed] = Seconds(() => index.Add(Images));
            recalls[seed] = SearchIndex.Recall(Exact(Metric.Euclidean).Truth, index.SearchBatch(Tests, count));
        }

        string range = $"{recalls.Min():F3} to {recalls.Max():F3} over {recalls.Length} seeds";
        return (index, recalls.Average(), $"{range}; {index.BytesPerVector} bytes a vector; built in {seconds.Min():F2} s");
    }

    private void BesideLsh(string work, Func<ILinearOperator<float>, SearchIndex<float>> make)
    {
        var (index, recall, note) = OverSeeds(Bits, Candidates, make);
        using var peer = new PythonPeer(bench);
        Contender faiss = peer.With<float>("stored", Images, Stored, N).With<float>("queries", Tests, Queries, N)
            .With("bits", Bits).With("count", Candidates).Start("FAISS IndexLSH", "search", "lsh");
        SearchHit[][] found = [.. peer.Result().Select(id => new SearchHit((long)id, 0)).Chunk(Candidates)];
        double theirs = SearchIndex.Recall(Exact(Metric.Euclidean).Truth, found);
        bench.Record($"{work}: recall of 10 among 100", recall, "share", faiss.Name, theirs, note);
        bench.Compare($"{work}: 1,000 queries", () => index.SearchBatch(Tests, Candidates), faiss);
    }

    private void FourBits(string work)
    {
        const int Timed = 20;
        var (index, recall, note) = OverSeeds(N, Neighbors, op => SearchIndex.Quantized(op, 4, Center));
        bench.Record($"{work}: recall of 10 among 10", recall, "share", "exact search", 1, note);
        bench.Compare(
            $"{work}: {Timed} queries, one at a time",
            () => OneAtATime(index, Tests, Timed),
            Contender.Of("exact scan", () => OneAtATime(Exact(Metric.Euclidean).Index, Tests, Timed)));
    }

    private void Hamming(string work)
    {
        const int Codes = 1_000_000, Batch = 100, Part = 50_000, Bytes = Bits / 8;
        var op = Operators.Random<float>(Distribution.Rotation, Bits, Bits);
        var index = SearchIndex.SignCodes(op);
        List<byte> codes = [];
        while (index.Count < Codes)
        {
            float[] vectors = Inputs.Gaussian<float>(Part * Bits, seed: (ulong)index.Count);
            codes.AddRange(SignCode.Encode(op, vectors));
            index.Add(vectors);
        }

        float[] queries = Inputs.Gaussian<float>(Batch * Bits, seed: Codes);
        using var peer = new PythonPeer(bench);
        Contender faiss = peer.With<byte>("codes", [.. codes], Codes, Bytes)
            .With<byte>("queries", SignCode.Encode(op, queries), Batch, Bytes)
            .With("count", Neighbors).Start("FAISS IndexBinaryFlat", "search", "hamming");
        Bench.Agree<double>(Scores(index.SearchBatch(queries, Neighbors)), peer.Result(), 0, work);

        // A batch reads memory once and then works in cache, and the caches may hold all 32 MB, so both can outrun memory.
        bench.Compare($"{work}, 100 queries", () => index.SearchBatch(queries, Neighbors), faiss, Rate);
        double alone = bench.Time(Contender.Of("Isometry", () => OneAtATime(index, queries, Batch)))[0];
        bench.Record($"{work}, 100 queries, one at a time", alone, "s", note: Rate(alone));

        static string Rate(double seconds) =>
            $"{(double)Codes * Bytes * Batch / seconds / 1e9:F0} GB/s of codes compared; "
            + $"memory reads {Machine.BytesPerSecond / 1e9:F0} GB/s";
    }

    private void ExactScan(string work)
    {
        const int Timed = 10;
        var (index, truth) = Exact(Metric.Euclidean);
        using var peer = new PythonPeer(bench);
        Contender faiss = peer.With<float>("stored", Images, Stored, N)
            .With<float>("queries", Tests.AsSpan(0, Timed * N), Timed, N)
            .With("count", Neighbors).Start("FAISS IndexFlatL2", "search", "flat");
        Bench.Agree<double>(Scores(truth[..Timed]), peer.Result(), 1e-5, work);
        bench.Compare($"{work}: {Timed} queries, one at a time", () => OneAtATime(index, Tests, Timed), faiss);
    }

    private void HashTables(string work, Metric metric)
    {
        const int Timed = 100;
        var (scan, truth) = Exact(metric);
        HashPlan plan = null!;
        double planning = Seconds(() => plan = HashPlan.ForRecall<float>(Images, N, recall: 0.9, metric));
        var index = SearchIndex.HashTables<float>(N, plan);
        double building = Seconds(() => index.Add(Images));
        double recall = SearchIndex.Recall(truth, index.SearchBatch(Tests, Neighbors));
        string note = $"width {plan.Width:F0}, {plan.Hashes} hashes, {plan.Matches} of {plan.Tables} tables; "
            + $"planned in {planning:F1} s, built in {building:F1} s";
        bench.Record($"{work}: recall of 10 among 10", recall, "share", "asked", 0.9, note);
        bench.Compare(
            $"{work}: {Timed} queries, one at a time",
            () => OneAtATime(index, Tests, Timed),
            Contender.Of("exact scan", () => OneAtATime(scan, Tests, Timed)));
    }
}
