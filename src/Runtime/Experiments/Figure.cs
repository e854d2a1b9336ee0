namespace Isometry.Trials;

/// <summary>
/// A measurement to chart beside its predictions, which are measurements too. The grid decides the kind of chart.
/// </summary>
internal sealed record Figure(string Title, string Measured, params string[] Predicted)
{
    public Statistic Of { get; init; }

    public bool Log { get; init; }

    /// <summary>Whether only its histogram says anything, so that a sweep gets no chart of it.</summary>
    public bool IsSpreadOnly { get; init; }

    /// <summary>The measurement to put along x, in place of the first sweep.</summary>
    public string? Against { get; init; }

    /// <summary>The measurement that predicts the M at which <see cref="Measured"/> changes.</summary>
    public string? Threshold { get; init; }
}
