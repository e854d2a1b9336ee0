namespace Isometry.Trials;

/// <summary>The user's own trials, which bring their method with them.</summary>
internal sealed class CustomTrials : TrialKind
{
    public const string Id = "Custom";

    public override string Name => Id;

    public override bool ReadsPoints(Settings settings) => true;

    public override IEnumerable<Measurement> Measure<T>(Trial trial, ILinearOperator<T> a) =>
        throw new InvalidOperationException(
            "These trials were declared with a later release of Isometry than the one that is running.");
}
