using System.Text.Json;
using Isometry.Data;
using Isometry.Trials;

namespace Isometry.Hosting;

/// <summary>results.csv: a row for each summary. It has no time and no machine in it, so equal runs give equal files.</summary>
internal static class ResultsCsv
{
    public static readonly (string Name, Func<MeasurementSummary, double> Read)[] Statistics =
    [
        ("mean", each => each.Mean), ("low", each => each.Lower), ("high", each => each.Upper),
        ("median", each => each.Median), ("min", each => each.Min), ("max", each => each.Max),
    ];

    private static readonly Parameter[] Parameters = Enum.GetValues<Parameter>();

    public static IEnumerable<string> Lines(IEnumerable<ExperimentResult> results)
    {
        yield return Csv.Row(
        [
            "experiment", "series", .. Parameters.Select(each => JsonNamingPolicy.SnakeCaseLower.ConvertName(each.ToString())),
            "measurement", "strength", "trials", .. Statistics.Select(each => each.Name),
        ]);
        foreach (ExperimentResult result in results)
        {
            foreach (MeasurementSummary summary in result.Summaries)
            {
                Settings settings = result.Plan.SettingsOf(new TrialId(summary.Case, summary.PointNumber, 0));
                yield return Csv.Row(
                [
                    result.Name, summary.Series,
                    .. Parameters.Select(each => settings.Has(each.ToString()) ? settings[each.ToString()] : ""),
                    summary.Name, summary.Strength.ToString(), Settings.Text(summary.Values.Count),
                    .. Statistics.Select(each => Csv.Number(each.Read(summary))),
                ]);
            }
        }
    }
}
