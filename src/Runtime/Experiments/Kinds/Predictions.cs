namespace Isometry.Trials;

internal static class Predictions
{
    /// <summary>A prediction is stored like any measurement, so a report needs neither the theory nor the data again.</summary>
    public static Measurement Named(this Prediction prediction, string name) => new(name, prediction.Value, prediction.Strength);

    public static Measurement[] IfAny(this Prediction? prediction, string name) =>
        prediction is { } known ? [known.Named(name)] : [];
}
