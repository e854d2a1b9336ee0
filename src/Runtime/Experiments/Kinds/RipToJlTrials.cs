namespace Isometry.Trials;

/// <summary><see cref="RipToJlTrialsAttribute{TEnsemble}"/>.</summary>
internal sealed class RipToJlTrials : TrialKind
{
    public override string Name => "RipToJl";

    public override IReadOnlyList<Figure> Figures { get; } =
        [new("Worst distortion", "distortion", "ε of a Gaussian matrix"), new("Distortion within ε", "success")];

    public override IEnumerable<Measurement> Measure<T>(Trial trial, ILinearOperator<T> a)
    {
        int points = trial.Settings.Integer(nameof(RipToJlTrialsAttribute<>.Points));
        SignRepairResult<T> repair =
            Rip.RepairWithSigns(a, points, Seeds.Derive(trial.Seed, "points"), cancellationToken: trial.CancellationToken);
        double gaussian = Bounds.JohnsonLindenstraussEpsilon(Distribution.Gaussian, points, a.Rows);
        return
        [
            .. Distortions.Of(trial, repair.WithoutSigns, "without signs"),
            .. Distortions.Of(trial, repair.WithSigns, "with signs"),
            new("Krahmer–Ward order", repair.ProvenOrder, Strength.Proven),
            new("ε of a Gaussian matrix", gaussian, Strength.Estimate),
        ];
    }
}
