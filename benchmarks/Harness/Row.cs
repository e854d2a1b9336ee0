namespace Isometry.Benchmarks;

/// <summary>One line of the results.</summary>
/// <param name="Suite">The suite that measured it.</param>
/// <param name="Work">What was done.</param>
/// <param name="Unit">The unit of both figures; "s" for times.</param>
/// <param name="Ours">Isometry's figure.</param>
/// <param name="Peer">What it is compared with, if anything.</param>
/// <param name="Theirs">The peer's figure.</param>
/// <param name="Ratio">For times, how many times as fast as the peer Isometry is.</param>
/// <param name="Note">Accuracy, or a figure derived from the time.</param>
internal sealed record Row(
    string Suite, string Work, string Unit, double Ours, string? Peer, double? Theirs, double? Ratio, string? Note);
