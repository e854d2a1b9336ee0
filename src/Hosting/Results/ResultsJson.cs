using System.Buffers;
using System.Text;
using System.Text.Json;
using Isometry.Trials;

namespace Isometry.Hosting;

/// <summary>results.json, and what --json prints.</summary>
internal static class ResultsJson
{
    private const int Format = 1;

    public static string List(IEnumerable<Plan> plans) =>
        Document(json => json.WriteObjects("experiments", plans, plan => PlanJson.Write(json, plan)));

    public static string Results(IReadOnlyList<FinishedExperiment> experiments) => Document(json =>
    {
        json.WriteBoolean("passed", experiments.All(each => each.Result.Passed));
        json.WriteObjects("experiments", experiments, each => Write(json, each));
    });

    private static string Document(Action<Utf8JsonWriter> writeProperties)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            writeProperties(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    private static void Write(Utf8JsonWriter json, FinishedExperiment experiment)
    {
        ExperimentResult result = experiment.Result;
        PlanJson.Write(json, result.Plan);
        json.WriteString("release", experiment.Release);
        json.WriteObjects("machines", experiment.Machines, machine => json.WriteString("description", machine));
        json.WriteBoolean("passed", result.Passed);
        json.WriteObjects("verdicts", result.Expectations, verdict =>
        {
            json.WriteBoolean("passed", verdict.Passed);
            json.WriteString("message", verdict.Message);
        });
        json.WriteObjects("results", result.Summaries, summary =>
        {
            json.WriteString("series", summary.Series);
            json.WriteStartObject("point");
            foreach (var (parameter, value) in result.Plan.Grid.At(summary.PointNumber))
            {
                json.WriteNumber(parameter.ToString(), value);
            }

            json.WriteEndObject();
            json.WriteString("measurement", summary.Name);
            json.WriteString("strength", summary.Strength.ToString());
            json.WriteNumber("trials", summary.Values.Count);
            foreach (var (name, read) in ResultsCsv.Statistics)
            {
                json.WriteReal(name, read(summary));
            }
        });
    }
}
