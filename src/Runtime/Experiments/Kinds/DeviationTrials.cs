using Isometry.LinearAlgebra;

namespace Isometry.Trials;

/// <summary><see cref="DeviationTrialsAttribute{TEnsemble}"/>.</summary>
internal sealed class DeviationTrials : TrialKind
{
    public override string Name => "Deviation";

    public override IReadOnlyList<Figure> Figures { get; } =
        [new("Deviation against width", "deviation", "γ/√m") { Against = "width" }, new("Deviation", "deviation", "γ/√m")];

    public override bool ReadsPoints(Settings settings) =>
        settings.Choice<SetShape>(nameof(DeviationTrialsAttribute<>.Set)) == SetShape.Points;

    public override IEnumerable<Measurement> Measure<T>(Trial trial, ILinearOperator<T> a)
    {
        VectorSet set = trial.Settings.Choice<SetShape>(nameof(DeviationTrialsAttribute<>.Set)) switch
        {
            SetShape.SparseUnitVectors => Sets.SparseUnitVectors(a.Columns, trial.K),
            SetShape.LpBall => Sets.LpBall(a.Columns, trial[Parameter.P]),
            _ => Sets.Finite(trial.Points is { } own ? own.Values<double>().Span : UnitVectors(trial, a.Columns), a.Columns),
        };
        SamplingOptions sampling = trial.Sampling(nameof(DeviationTrialsAttribute<>.Directions));
        DeviationResult deviation = Sets.Deviation(a, set, sampling, cancellationToken: trial.CancellationToken);
        return
        [
            new("deviation", deviation.Value, deviation.Strength),
            new("width", Sets.Width(set, sampling, cancellationToken: trial.CancellationToken).Width.Value, Strength.Estimate),
            new("γ/√m", deviation.Rate, Strength.Scaling),
            new("fitted C", deviation.FittedConstant, Strength.Estimate),
        ];
    }

    private static double[] UnitVectors(Trial trial, int length)
    {
        double[] points = [.. TrialVectors.Points<double>(trial, length)];
        for (int start = 0; start < points.Length; start += length)
        {
            Vectors.Normalize(points.AsSpan(start, length));
        }

        return points;
    }
}
