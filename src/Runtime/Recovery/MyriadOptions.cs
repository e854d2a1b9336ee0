namespace Isometry;

/// <summary>Settings of the myriad solver. It estimates whatever is not given.</summary>
/// <typeparam name="T">The operator's element type.</typeparam>
public sealed record MyriadOptions<T> : RecoveryOptions<T>
    where T : unmanaged
{
    /// <summary>The number of non-zeros, if it is known.</summary>
    public int? K { get; init; }

    /// <summary>The scale κ of the noise, if it is known: about the median of its magnitude.</summary>
    public double? NoiseScale { get; init; }
}
