namespace Isometry.Trials;

internal sealed record Sweep(Parameter Parameter, IReadOnlyList<double> Values)
{
    public override string ToString() => $"{Parameter} = {string.Join(", ", Values.Select(value => Settings.Text(value)))}";
}

/// <summary>
/// The points of up to two sweeps, numbered with the first sweep running fastest. With no sweep there is one point.
/// </summary>
internal sealed class Grid(IReadOnlyList<Sweep> sweeps)
{
    public IReadOnlyList<Sweep> Sweeps => sweeps;

    public int Count { get; } = sweeps.Aggregate(1, (count, sweep) => count * sweep.Values.Count);

    /// <summary>The point in the middle of every sweep.</summary>
    public int Middle { get; } =
        sweeps.Reverse().Aggregate(0, (point, sweep) => (point * sweep.Values.Count) + (sweep.Values.Count / 2));

    public bool Varies(Parameter parameter) => sweeps.Any(sweep => sweep.Parameter == parameter);

    public IEnumerable<(Parameter Parameter, double Value)> At(int point)
    {
        foreach (Sweep sweep in sweeps)
        {
            yield return (sweep.Parameter, sweep.Values[point % sweep.Values.Count]);
            point /= sweep.Values.Count;
        }
    }

    /// <summary>
    /// Text such as "M = 40, K = 8", after <paramref name="prefix"/>; or nothing, with no sweep. Seeds hash it, so it is a
    /// storage format: the parameters are in the order of their enum, whichever sweep was declared first.
    /// </summary>
    public string Describe(int point, string prefix = "") => sweeps.Count == 0
        ? ""
        : prefix + string.Join(", ", At(point).Order().Select(each => $"{each.Parameter} = {Settings.Text(each.Value)}"));
}
