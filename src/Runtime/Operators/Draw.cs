namespace Isometry;

/// <summary>What a random matrix was drawn from.</summary>
internal sealed record Draw(EnsembleSpec Spec, ulong Seed);
