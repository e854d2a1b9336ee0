namespace Isometry;

/// <summary>A setting that an experiment can sweep. A sweep replaces the property of the same name.</summary>
public enum Parameter
{
    /// <summary>The ensemble's number of rows, m.</summary>
    M,

    /// <summary>The sparsity k.</summary>
    K,

    /// <summary>The restricted isometry level δ.</summary>
    Delta,

    /// <summary>The distortion ε.</summary>
    Epsilon,

    /// <summary>The index α of a <see cref="Distribution.Stable"/> ensemble.</summary>
    Alpha,

    /// <summary>The exponent p.</summary>
    P,

    /// <summary>The scale of the noise on each measurement.</summary>
    Noise,

    /// <summary>The index α of stable noise.</summary>
    NoiseAlpha,

    /// <summary>The number of samples that a covariance is estimated from.</summary>
    Samples,
}
