using System.Globalization;

namespace Isometry.Generator.Planning;

/// <summary>A new value, as C#, for a named argument of the ensemble or of a claim.</summary>
internal sealed record Setting(string Argument, string Value)
{
    public static Setting? Whole(string argument, double value) =>
        value is >= 1 and <= int.MaxValue ? new(argument, Figures.Whole(value)) : null;

    /// <summary>A value for ε or δ: the least of two significant digits that is no less than this, if that is below 1.</summary>
    public static Setting? Fraction(string argument, double least) =>
        Figures.RoundUp(least) is < 1 and var value ? new(argument, value.ToString("G2", CultureInfo.InvariantCulture)) : null;

    public override string ToString() => $"{Argument} = {Value}";
}
