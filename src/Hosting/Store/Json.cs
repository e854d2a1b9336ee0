using System.Globalization;
using System.Text.Json;

namespace Isometry.Hosting;

/// <summary>What the JSON readers and writers share. JSON has no NaN or infinity, so those are written as strings.</summary>
internal static class Json
{
    public static void WriteReal(this Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
        }
    }

    public static void WriteReal(this Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        json.WriteReal(value);
    }

    public static void WriteReals(this Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WriteStartArray(name);
        foreach (double value in values)
        {
            json.WriteReal(value);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes an array with an object for each item.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteUnlessNull(this Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    public static double Real(this JsonElement value) =>
        value.ValueKind == JsonValueKind.String
            ? double.Parse(value.GetString()!, CultureInfo.InvariantCulture)
            : value.GetDouble();

    public static double Real(this JsonElement owner, string name) => owner.GetProperty(name).Real();

    public static int Integer(this JsonElement owner, string name) => owner.GetProperty(name).GetInt32();

    public static string Text(this JsonElement owner, string name) => owner.GetProperty(name).GetString() ?? "";

    public static string? TextOrNull(this JsonElement owner, string name) =>
        owner.TryGetProperty(name, out JsonElement value) ? value.GetString() : null;

    public static TEnum Choice<TEnum>(this JsonElement owner, string name)
        where TEnum : struct, Enum => Enum.Parse<TEnum>(owner.Text(name));

    /// <summary>Reads an array. A missing one is empty.</summary>
    public static T[] Array<T>(this JsonElement owner, string name, Func<JsonElement, T> read) =>
        owner.TryGetProperty(name, out JsonElement items) ? [.. items.EnumerateArray().Select(read)] : [];
}
