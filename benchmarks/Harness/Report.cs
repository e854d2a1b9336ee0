using System.Text.Json;
using System.Text.Json.Serialization;

namespace Isometry.Benchmarks;

/// <summary>A whole run, as a Markdown table and as JSON.</summary>
internal sealed record Report(SortedDictionary<string, string> Facts, List<Row> Rows)
{
    public const string Header = "| Work | Isometry | Peer | Peer's | Ratio | Note |\n|---|--:|---|--:|--:|---|";

    public static string Line(Row row) =>
        $"| {row.Work} | {Figure(row.Ours, row.Unit)} "
        + $"| {row.Peer} | {Figure(row.Theirs, row.Unit)} | {Times(row.Ratio)} | {row.Note} |";

    public string ToJson() => JsonSerializer.Serialize(this, ReportJson.Default.Report);

    private static string Times(double? ratio) => ratio switch
    {
        null => "",
        < 10 => $"{ratio:F2}×",
        _ => $"{ratio:F0}×",
    };

    private static string Figure(double? value, string unit) => (value, unit) switch
    {
        (null, _) => "",
        ( < 0.9995e-6, "s") => $"{value * 1e9:G3} ns",
        ( < 0.9995e-3, "s") => $"{value * 1e6:G3} µs",
        ( < 0.9995, "s") => $"{value * 1e3:G3} ms",
        ( >= 999.5, _) => $"{value:N0} {unit}",
        _ => $"{value:G3} {unit}".TrimEnd(),
    };
}

[JsonSerializable(typeof(Report))]
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, WriteIndented = true)]
internal sealed partial class ReportJson : JsonSerializerContext;
