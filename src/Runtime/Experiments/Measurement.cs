namespace Isometry;

/// <summary>One named number from a trial.</summary>
/// <param name="Name">Its name in results and expectations. A trial gives each name at most once.</param>
/// <param name="Value">The number.</param>
/// <param name="Strength">What kind of figure it is.</param>
public readonly record struct Measurement(string Name, double Value, Strength Strength = Strength.Exact)
{
    /// <summary>An event, stored as 1 or 0. Its mean is a rate, with an exact confidence interval.</summary>
    /// <param name="name">Its name. "success" is the one that <see cref="TrialsAttribute.MinSuccessRate"/> looks at.</param>
    /// <param name="happened">Whether it happened in this trial.</param>
    public Measurement(string name, bool happened)
        : this(name, happened ? 1.0 : 0.0) => IsEvent = true;

    /// <summary>Tells apart the methods that one trial compares, such as solvers. Each becomes a series of its own.</summary>
    public string? Variant { get; init; }

    internal bool IsEvent { get; init; }
}
