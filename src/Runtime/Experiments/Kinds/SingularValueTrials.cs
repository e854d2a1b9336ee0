namespace Isometry.Trials;

/// <summary><see cref="SingularValueTrialsAttribute{TEnsemble}"/>.</summary>
internal sealed class SingularValueTrials : TrialKind
{
    private const string Floor = "(1 − √(k/m))²", Ceiling = "(1 + √(k/m))²";

    public override string Name => "SingularValue";

    public override IReadOnlyList<Figure> Figures { get; } =
    [
        new("Greatest squared singular value of k columns", "greatest", Ceiling),
        new("Least squared singular value of k columns", "least", Floor),
    ];

    public override IEnumerable<Measurement> Measure<T>(Trial trial, ILinearOperator<T> a)
    {
        SamplingOptions sampling = trial.Sampling(nameof(SingularValueTrialsAttribute<>.Blocks));
        BlockSpectrumResult blocks = Rip.Blocks(a, trial.K, sampling, cancellationToken: trial.CancellationToken);
        return
        [
            new("least", blocks.Least.Value, Strength.Estimate),
            new("greatest", blocks.Greatest.Value, Strength.Estimate),
            blocks.PredictedLeast.Named(Floor),
            blocks.PredictedGreatest.Named(Ceiling),
        ];
    }
}
