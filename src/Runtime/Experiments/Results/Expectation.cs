using static System.FormattableString;

namespace Isometry.Trials;

/// <summary>An <see cref="ExpectAttribute"/> as data.</summary>
internal sealed record Expectation(
    string Measurement, Statistic Of, double AtLeast, double AtMost, string? Series, Parameter Where, double From, double To)
{
    public ExpectationResult Check(Plan plan, IReadOnlyList<MeasurementSummary> summaries)
    {
        MeasurementSummary[] covered = [.. summaries.Where(summary => Covers(plan, summary))];
        string subject = covered is [{ IsEvent: true }, ..] && Of == Statistic.Mean
            ? $"the rate of {Measurement}"
            : $"the {Of.ToString().ToLowerInvariant()} of {Measurement}";
        string scope = (Series is null ? "" : $" for {Series}") + (HasRange ? $" where {Where} is {Limits(From, To)}" : "");
        string wanted = $"Expected {subject} to be {Limits(AtLeast, AtMost)}{scope}";
        if (covered.Length == 0)
        {
            string names = string.Join(", ", summaries.Select(summary => summary.Name).Distinct());
            string series = string.Join(", ", summaries.Select(summary => summary.Series).Distinct());
            return new ExpectationResult(false, $"{wanted}, but no trial measured that. Measured: {names}. Series: {series}.");
        }

        MeasurementSummary worst = covered.MinBy(Margin)!;
        string place = plan.Grid.Describe(worst.PointNumber, " at ");
        string found = Invariant($"{worst.Of(Of):G6} ({worst.Series}{place}, {worst.Values.Count} trials)");
        return new ExpectationResult(Margin(worst) >= 0, $"{wanted}: {(covered.Length > 1 ? "the worst" : "it")} was {found}.");
    }

    private bool HasRange => double.IsFinite(From) || double.IsFinite(To);

    private static string Limits(double low, double high) =>
        double.IsInfinity(high) ? Invariant($"at least {low}")
        : double.IsInfinity(low) ? Invariant($"at most {high}")
        : Invariant($"between {low} and {high}");

    private bool Covers(Plan plan, MeasurementSummary summary) =>
        summary.Name == Measurement
        && (Series is null || Series == summary.Series || Series == summary.Variant || Series == plan.Cases[summary.Case].Label)
        && (!HasRange || (summary.Point.TryGetValue(Where, out double value) && value >= From && value <= To));

    /// <summary>How far inside the limits the statistic is. NaN is outside any.</summary>
    private double Margin(MeasurementSummary summary)
    {
        double value = summary.Of(Of);
        return double.IsNaN(value) ? double.NegativeInfinity : double.MinNumber(value - AtLeast, AtMost - value);
    }
}
