namespace Isometry;

/// <summary>
/// What every kind of trial has. Several of these on one experiment are compared, on the same signals and noise.
/// </summary>
public abstract class TrialsAttribute : Attribute
{
    private protected TrialsAttribute()
    {
    }

    /// <summary>The number of trials at each grid point. The default is 100.</summary>
    public int Trials { get; set; } = 100;

    /// <summary>The seed that the trials' own seeds are derived from. The default is 0.</summary>
    public ulong Seed { get; set; }

    /// <summary>The name of these trials in results and legends. The default is the ensemble's.</summary>
    public string? Label { get; set; }

    /// <summary>Whether every trial uses the ensemble's declared seed. By default each draws a new matrix.</summary>
    public bool FixedMatrix { get; set; }

    /// <summary>
    /// The least share of trials, at every grid point, whose measurement "success" must be true for the experiment to pass.
    /// The default, 0, expects nothing.
    /// </summary>
    public double MinSuccessRate { get; set; }
}
