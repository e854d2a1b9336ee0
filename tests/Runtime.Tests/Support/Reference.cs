using System.Text.Json;

namespace Isometry.Tests;

/// <summary>Other programs' answers; Reference/README.md says which program computed each.</summary>
internal static class Reference
{
    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Reference", file);

    public static JsonElement Load(string name) => JsonElement.Parse(File.ReadAllText(PathOf(name + ".json")));

    public static double[] Doubles(this JsonElement element, string property) =>
        [.. element.GetProperty(property).EnumerateArray().Select(value => value.GetDouble())];
}
