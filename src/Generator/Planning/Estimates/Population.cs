using Isometry.Generator.Model;
using Isometry.Theory;

namespace Isometry.Generator.Planning;

/// <summary>The rows that an ensemble samples from.</summary>
internal static class Population
{
    public static bool HasComplexEntries(this EnsembleModel model) =>
        model is { IsComplex: true, Spec.Distribution: Distribution.Fourier };

    /// <summary>
    /// The number of orthogonal rows, of which m are drawn without replacement, or infinity for rows that are not orthogonal.
    /// Hadamard pads its input to a power of two.
    /// </summary>
    public static double Of(EnsembleSpec spec) => spec.Distribution switch
    {
        Distribution.Hadamard when spec.N > 1 => Math.Pow(2, Math.Ceiling(Math.Log(spec.N - 0.5, 2))),
        not Distribution.Circulant when spec.Distribution.IsPartOfSquare() => spec.N,
        _ => double.PositiveInfinity,
    };
}
