using System.Text.Json;
using Isometry.Trials;

namespace Isometry.Hosting;

/// <summary>A plan as JSON properties: the same in the logs, in results.json and in the list.</summary>
internal static class PlanJson
{
    public static void Write(Utf8JsonWriter json, Plan plan)
    {
        json.WriteString("name", plan.Name);
        json.WriteString("description", plan.Description);
        json.WriteObjects("sweeps", plan.Grid.Sweeps, sweep =>
        {
            json.WriteString("parameter", sweep.Parameter.ToString());
            json.WriteReals("values", sweep.Values);
        });
        json.WriteObjects("cases", plan.Cases, each =>
        {
            json.WriteString("label", each.Label);
            json.WriteString("kind", each.Kind);
            json.WriteNumber("trials", each.Trials);
            json.WriteStartObject("settings");
            foreach (var (name, value) in each.Settings.All)
            {
                json.WriteString(name, value);
            }

            json.WriteEndObject();
        });
        json.WriteObjects("expectations", plan.Expectations, expectation =>
        {
            json.WriteString("measurement", expectation.Measurement);
            json.WriteString("of", expectation.Of.ToString());
            json.WriteReal("atLeast", expectation.AtLeast);
            json.WriteReal("atMost", expectation.AtMost);
            json.WriteUnlessNull("series", expectation.Series);
            json.WriteString("where", expectation.Where.ToString());
            json.WriteReal("from", expectation.From);
            json.WriteReal("to", expectation.To);
        });
    }

    public static Plan Read(JsonElement plan) => new(
        plan.Text("name"),
        plan.Text("description"),
        new Grid(
            plan.Array("sweeps", sweep => new Sweep(sweep.Choice<Parameter>("parameter"), sweep.Array("values", Json.Real)))),
        plan.Array("cases", ReadCase),
        plan.Array("expectations", ReadExpectation));

    private static Case ReadCase(JsonElement each) => new(
        each.Text("label"), each.Text("kind"), each.Integer("trials"),
        new Settings(
            each.GetProperty("settings").EnumerateObject().Select(setting => (setting.Name, setting.Value.ToString()))));

    private static Expectation ReadExpectation(JsonElement each) => new(
        each.Text("measurement"), each.Choice<Statistic>("of"), each.Real("atLeast"), each.Real("atMost"),
        each.TextOrNull("series"), each.Choice<Parameter>("where"), each.Real("from"), each.Real("to"));
}
