namespace Isometry;

/// <summary>
/// Each trial estimates the ℓα distance of every pair of points from their Cauchy or stable projections. It gives each
/// estimator's worst relative error, "distortion", and its mean one, "typical error".
/// </summary>
/// <typeparam name="TEnsemble">A class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class StableDistanceTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The number of Gaussian points, if the run has none of its own. The default is 30.</summary>
    public int Points { get; set; } = 30;

    /// <summary>The estimator, or several joined with |. The default is the median.</summary>
    public Estimator Estimator { get; set; } = Estimator.Median;

    /// <summary>The order of the fractional moment, below α/2. The default is α/4.</summary>
    public double P { get; set; } = double.NaN;

    /// <summary>The largest distortion that is a "success", in (0, 1). By default none is judged.</summary>
    public double Epsilon { get; set; } = double.NaN;
}
