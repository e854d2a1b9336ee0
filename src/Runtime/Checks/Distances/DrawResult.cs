namespace Isometry;

/// <summary>A matrix that was drawn to keep the distances of given points. It says nothing of other points.</summary>
/// <typeparam name="T">The element type.</typeparam>
/// <param name="Passed">Whether every pair is within ε. If not, the rest describes the last draw tried.</param>
/// <param name="Operator">The matrix.</param>
/// <param name="Seed">Its seed, which declares or draws it again.</param>
/// <param name="Distortion">Its errors on every pair.</param>
/// <param name="Draws">The matrices tried in all.</param>
/// <param name="ProvenRows">
/// The rows at which 99% of draws provably pass on any such points; null if no theorem gives them.
/// </param>
public sealed record DrawResult<T>(
    bool Passed, ILinearOperator<T> Operator, ulong Seed, DistortionResult Distortion, int Draws, long? ProvenRows)
    where T : unmanaged;
