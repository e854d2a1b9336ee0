namespace Isometry;

/// <summary>One number for all the trials at a grid point.</summary>
public enum Statistic
{
    /// <summary>The mean. For a measurement that is true or false, the share of trials where it is true.</summary>
    Mean,

    /// <summary>The median.</summary>
    Median,

    /// <summary>The least value.</summary>
    Min,

    /// <summary>The greatest value.</summary>
    Max,
}
