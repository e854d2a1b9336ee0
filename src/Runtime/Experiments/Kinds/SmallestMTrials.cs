namespace Isometry.Trials;

/// <summary><see cref="SmallestMTrialsAttribute{TEnsemble}"/>.</summary>
internal sealed class SmallestMTrials : TrialKind
{
    public override string Name => "SmallestM";

    public override bool ReadsPoints(Settings settings) => true;

    public override IReadOnlyList<Figure> Figures { get; } = [new("Fewest rows that passed", "rows", "rows for 99% of draws")];

    public override long FewestPoints(Settings settings) => 2;

    public override string? Objection(Settings settings) =>
        settings.Has(Overrides.MatrixData) ? "its trials draw matrices, and cannot use a given one" : null;

    public override IEnumerable<Measurement> Measure<T>(Trial trial, ILinearOperator<T> a)
    {
        DrawResult<T> found = Distortion.SmallestM(
            a.Unwrap().Draw!.Spec,
            TrialVectors.Points<T>(trial, a.Columns),
            trial[Parameter.Epsilon],
            new DrawOptions { Seed = Seeds.Derive(trial.Seed, "draws") },
            cancellationToken: trial.CancellationToken);
        yield return new("success", found.Passed);
        yield return new("rows", found.Passed ? found.Operator.Rows : double.PositiveInfinity, Strength.UpperBound);
        if (found.ProvenRows is { } proven)
        {
            yield return new("rows for 99% of draws", proven, Strength.Proven);
        }
    }
}
