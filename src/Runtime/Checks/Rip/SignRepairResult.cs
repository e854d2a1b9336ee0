namespace Isometry;

/// <summary>Points chosen against an operator A, and what random column signs D do for them.</summary>
/// <typeparam name="T">The operator's element type.</typeparam>
/// <param name="Points">The origin, then unit vectors that A distorts, row-major.</param>
/// <param name="WithoutSigns">The errors of A on their distances.</param>
/// <param name="WithSigns">The errors of A·D.</param>
/// <param name="ProvenOrder">
/// The k at which Krahmer and Ward's theorem applies to this many pairs: 99% of signs keep every error within 4δₖ.
/// </param>
public sealed record SignRepairResult<T>(T[] Points, DistortionResult WithoutSigns, DistortionResult WithSigns, long ProvenOrder)
    where T : unmanaged;
