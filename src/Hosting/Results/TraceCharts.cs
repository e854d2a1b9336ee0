using Isometry.Reports;
using Isometry.Trials;

namespace Isometry.Hosting;

/// <summary>Pictures of single trials: the first at the middle of the grid.</summary>
internal static class TraceCharts
{
    public static IEnumerable<Chart> Of(ExperimentResult result)
    {
        foreach (TrialOutcome outcome in result.Traced)
        {
            string label = result.Plan.Cases[outcome.Id.Case].Label;
            string caption = $"The first trial{result.Plan.Grid.Describe(outcome.Id.Point, " at ")}.";
            ILookup<string, Trace> traces = outcome.Traces.ToLookup(trace => trace.Name);
            if (traces[Trace.Truth].FirstOrDefault() is { } truth)
            {
                Signal[] recovered =
                    [.. traces[Trace.Recovered].Select(trace => new Signal(trace.Variant ?? trace.Name, trace.Values))];
                yield return new StemChart($"True and recovered signal: {label}", new Signal("true", truth.Values), recovered)
                {
                    Caption = truth.Variant is null ? caption : $"{caption} {truth.Variant}",
                };
            }

            foreach (var (edges, counts) in traces[Trace.Edges].Zip(traces[Trace.Counts]))
            {
                yield return new Histogram(
                    $"Distortion of each pair: {result.SeriesName(outcome.Id.Case, edges.Variant)}", new Axis("relative error"),
                    new Axis("pairs"), edges.Values, counts.Values)
                {
                    Caption = caption,
                };
            }
        }
    }
}
