namespace Isometry.Trials;

/// <summary><see cref="StableDistanceTrialsAttribute{TEnsemble}"/>.</summary>
internal sealed class StableDistanceTrials : TrialKind
{
    public override string Name => "StableDistance";

    public override bool ReadsPoints(Settings settings) => true;

    public override IReadOnlyList<Figure> Figures { get; } =
    [
        new("Mean error of a distance", "typical error", "normal limit") { Log = true },
        new("Worst error of a distance", "distortion", "ε for 99% of draws") { Log = true },
        new("Distortion within ε", "success"),
    ];

    public override long FewestPoints(Settings settings) => 2;

    public override IEnumerable<Measurement> Measure<T>(Trial trial, ILinearOperator<T> a)
    {
        double alpha = trial.StableIndex!.Value;
        ReadOnlySpan<T> points = TrialVectors.Points<T>(trial, a.Columns);
        List<Measurement> measurements = [];
        foreach (Estimator method in trial.Settings.Flags<Estimator>(nameof(Estimator)))
        {
            StableEstimator estimator = method switch
            {
                Estimator.Median => StableEstimator.Median(alpha),
                Estimator.GeometricMean => StableEstimator.GeometricMean(alpha),
                Estimator.FractionalMoment => StableEstimator.FractionalMoment(alpha, trial.Optional(nameof(Parameter.P))),
                _ => StableEstimator.CauchyLikelihood(),
            };
            DistortionResult result = Distortion.Stable(a, points, estimator, cancellationToken: trial.CancellationToken);

            // The mean magnitude of a normal error is √(2/π) of its standard deviation.
            Measurement limit = new("normal limit", estimator.Spread * Math.Sqrt(2 / (Math.PI * a.Rows)), Strength.Estimate);
            Measurement[] found =
                [.. Distortions.Of(trial, result, method.ToString()), .. result.Predicted.IfAny("ε for 99% of draws"), limit];
            measurements.AddRange(found.Select(each => each with { Variant = method.ToString() }));
        }

        return measurements;
    }
}
