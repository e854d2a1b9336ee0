namespace Isometry.Trials;

/// <summary>The largest experiment. The compiler and the runtime share this file.</summary>
internal static class ExperimentLimits
{
    /// <summary>Over all grid points. Medians need every measurement in memory.</summary>
    public const int Trials = 10_000_000;

    public const int SweepValues = 1000;

    public const int Sweeps = 2;
}
