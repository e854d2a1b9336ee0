namespace Isometry.Hosting;

/// <summary>An experiment's results, with the release and the machines that its trials ran on.</summary>
internal sealed record FinishedExperiment(ExperimentResult Result, string Release, IReadOnlyList<string> Machines);
