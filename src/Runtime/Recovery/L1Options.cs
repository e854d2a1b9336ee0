namespace Isometry;

/// <summary>Settings of basis pursuit, denoising and the lasso.</summary>
/// <typeparam name="T">The operator's element type.</typeparam>
public sealed record L1Options<T> : RecoveryOptions<T>
    where T : unmanaged
{
    /// <summary>The algorithm. The default picks by the size and kind of the problem.</summary>
    public L1Method Method { get; init; }

    /// <summary>n weights wⱼ ≥ 0 that replace ‖x‖₁ with Σ wⱼ|xⱼ|. A weight of zero leaves its element free.</summary>
    public double[]? Weights { get; init; }

    /// <summary>Whether to require x ≥ 0. It is for real data only.</summary>
    public bool NonNegative { get; init; }

    /// <summary>Whether to finish with least squares on the support, which undoes the shrinkage of the ℓ1 norm.</summary>
    public bool Refit { get; init; }
}
