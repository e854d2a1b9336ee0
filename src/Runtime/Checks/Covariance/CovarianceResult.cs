namespace Isometry;

/// <summary>The error of a sample covariance Σ_N against the number of samples N, beside the law C·(√(r/N) + r/N).</summary>
/// <param name="Norm">The operator norm ‖Σ‖.</param>
/// <param name="EffectiveRank">r = tr Σ/‖Σ‖.</param>
/// <param name="Errors">One entry for each number of samples asked for, in that order.</param>
public sealed record CovarianceResult(double Norm, double EffectiveRank, IReadOnlyList<CovarianceError> Errors)
{
    /// <summary>The C that fits the law to these errors: the geometric mean of error over rate.</summary>
    public double FittedConstant => Math.Exp(Errors.Average(entry => Math.Log(entry.Error.Value / entry.Rate)));

    /// <summary>The law for a number of samples, with your constant. It guarantees nothing.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An argument is not positive.</exception>
    public Prediction Predict(long samples, double constant) =>
        new(Bounds.CovarianceScaling(EffectiveRank, samples, constant), Strength.Scaling);
}

/// <summary>The error of the covariance of N samples.</summary>
/// <param name="Samples">N.</param>
/// <param name="Error">The mean of ‖Σ_N − Σ‖/‖Σ‖ over the trials.</param>
/// <param name="Rate">√(r/N) + r/N: the law without its unknown constant.</param>
public readonly record struct CovarianceError(int Samples, Sampled Error, double Rate);
