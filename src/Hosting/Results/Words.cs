namespace Isometry.Hosting;

/// <summary>How reports spell the enums.</summary>
internal static class Words
{
    public static string Of(Parameter parameter) => parameter switch
    {
        Parameter.Delta => "δ",
        Parameter.Epsilon => "ε",
        Parameter.Alpha => "α",
        Parameter.NoiseAlpha => "noise α",
        _ => parameter.ToString().ToLowerInvariant(),
    };

    public static string Of(Strength strength) => strength switch
    {
        Strength.LowerBound => "lower bound",
        Strength.UpperBound => "upper bound",
        _ => strength.ToString().ToLowerInvariant(),
    };
}
