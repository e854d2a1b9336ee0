using System.Numerics;
using System.Numerics.Tensors;

namespace Isometry.Trials;

/// <summary><see cref="RecallTrialsAttribute{TEnsemble}"/>.</summary>
internal sealed class RecallTrials : TrialKind
{
    public override string Name => "Recall";

    public override bool ReadsPoints(Settings settings) => true;

    public override IReadOnlyList<Figure> Figures { get; } =
        [new("Recall against bytes a vector", "recall") { Against = "bytes" }];

    public override long FewestPoints(Settings settings) => settings.Integer(nameof(RecallTrialsAttribute<>.Queries)) + 1L;

    public override IEnumerable<Measurement> Measure<T>(Trial trial, ILinearOperator<T> a) =>
        a is ILinearOperator<float> single ? Search(trial, single) : Search(trial, (ILinearOperator<double>)a);

    private static List<Measurement> Search<T>(Trial trial, ILinearOperator<T> a)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Settings settings = trial.Settings;
        ReadOnlySpan<T> points = trial.Points is { } own ? own.Values<T>().Span : Draw<T>(trial, a.Columns);
        int held = settings.Integer(nameof(RecallTrialsAttribute<>.Queries)) * a.Columns;
        ReadOnlySpan<T> stored = points[..^held], queries = points[^held..];
        bool byAngle = settings.Flag(nameof(RecallTrialsAttribute<>.Cosine));
        var options = new IndexOptions { Metric = byAngle ? Metric.Cosine : Metric.Euclidean };
        int candidates = Math.Max(trial.K, settings.Integer(nameof(RecallTrialsAttribute<>.Candidates)));

        SearchHit[][] Hits(SearchIndex<T> index, ReadOnlySpan<T> stored, ReadOnlySpan<T> queries, int count)
        {
            index.Add(stored, cancellationToken: trial.CancellationToken);
            return index.SearchBatch(queries, count, cancellationToken: trial.CancellationToken);
        }

        SearchHit[][] truth = Hits(SearchIndex.Exact<T>(a.Columns, options.Metric), stored, queries, trial.K);
        T[] center = SearchIndex.Mean(stored, a.Columns, options.Metric);
        List<Measurement> measurements = [];
        foreach (CodeKind code in settings.Flags<CodeKind>(nameof(RecallTrialsAttribute<>.Codes)))
        {
            SearchIndex<T> index = code == CodeKind.Signs
                ? SearchIndex.SignCodes(a, center, options)
                : SearchIndex.Quantized(a, code switch { CodeKind.OneBit => 1, CodeKind.TwoBits => 2, _ => 4 }, center, options);
            double recall = SearchIndex.Recall(truth, Hits(index, stored, queries, candidates));
            measurements.Add(new("recall", recall) { Variant = code.ToString() });
            measurements.Add(new("bytes", index.BytesPerVector) { Variant = code.ToString() });
        }

        return measurements;
    }

    private static T[] Draw<T>(Trial trial, int length)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        T[] points = [.. TrialVectors.Points<T>(trial, length)];
        T[] scales = [.. Enumerable.Range(1, length).Select(j => T.CreateTruncating(1 / Math.Sqrt(j)))];
        for (int start = 0; start < points.Length; start += length)
        {
            TensorPrimitives.Multiply<T>(points.AsSpan(start, length), scales, points.AsSpan(start, length));
        }

        return points;
    }
}
