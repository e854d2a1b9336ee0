using System.Globalization;

namespace Isometry.Generator.Planning;

/// <summary>Spells numbers for messages, the same in every culture and on every runtime that hosts the compiler.</summary>
internal static class Figures
{
    public static string Whole(double value) => double.IsInfinity(value)
        ? "over 1E+30"
        : value.ToString(value < 1e15 ? "F0" : "G3", CultureInfo.InvariantCulture);

    /// <summary>A value that the user wrote.</summary>
    public static string Given(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>An estimate.</summary>
    public static string Rough(double value) => value >= 10 ? Whole(value) : value.ToString("G2", CultureInfo.InvariantCulture);

    /// <summary>Rounds up to two significant digits.</summary>
    public static double RoundUp(double value)
    {
        double scale = Math.Pow(10, 1 - Math.Floor(Math.Log10(value)));
        return Math.Ceiling(value * scale) / scale;
    }
}
