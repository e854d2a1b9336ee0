namespace Isometry;

/// <summary>What one run of an experiment changes from its declaration.</summary>
public sealed record ExperimentOptions
{
    /// <summary>Replaces the declared seed.</summary>
    public ulong? Seed { get; init; }

    /// <summary>Replaces the declared number of trials at each grid point.</summary>
    public int? Trials { get; init; }

    /// <summary>The most trials to run at once. The default is 1, and results do not depend on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Replaces the random points or signals of the trials that have them. Each row has N values.</summary>
    public TrialData? Points { get; init; }

    /// <summary>Replaces the ensemble with this one matrix, of any shape.</summary>
    public TrialData? Matrix { get; init; }

    /// <summary>
    /// Vectors y of M values for recovery trials to solve, a trial for each. They need <see cref="Matrix"/> or
    /// <see cref="TrialsAttribute.FixedMatrix"/>, to say what measured them.
    /// </summary>
    public TrialData? Measurements { get; init; }
}
