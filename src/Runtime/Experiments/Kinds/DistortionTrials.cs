namespace Isometry.Trials;

/// <summary><see cref="DistortionTrialsAttribute{TEnsemble}"/>.</summary>
internal sealed class DistortionTrials : TrialKind
{
    public override string Name => "Distortion";

    public override bool ReadsPoints(Settings settings) => true;

    public override IReadOnlyList<Figure> Figures { get; } =
        [new("Worst distortion", "distortion", "ε for 99% of draws"), new("Distortion within ε", "success")];

    public override long FewestPoints(Settings settings) => 2;

    public override IEnumerable<Measurement> Measure<T>(Trial trial, ILinearOperator<T> a)
    {
        CancellationToken stop = trial.CancellationToken;
        ReadOnlySpan<T> points = TrialVectors.Points<T>(trial, a.Columns, trial.K);
        bool isSampled = trial.Settings.Integer(nameof(DistortionTrialsAttribute<>.Pairs)) > 0;
        DistortionResult result = trial.Settings.Choice<Preserved>(nameof(DistortionTrialsAttribute<>.Of)) switch
        {
            Preserved.Norms => Distortion.Norms(a, points, cancellationToken: stop),
            Preserved.InnerProducts => Distortion.InnerProducts(a, points, cancellationToken: stop),
            _ when isSampled =>
                Distortion.Sample(a, points, trial.Sampling(nameof(DistortionTrialsAttribute<>.Pairs)), cancellationToken: stop),
            _ => Distortion.Measure(a, points, cancellationToken: stop),
        };
        return [.. Distortions.Of(trial, result), .. result.Predicted.IfAny("ε for 99% of draws")];
    }
}
