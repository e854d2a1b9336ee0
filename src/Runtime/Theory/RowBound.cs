namespace Isometry;

/// <summary>What one rule says about the number of rows.</summary>
/// <param name="Rule">The rule's name.</param>
/// <param name="Rows">The number of rows.</param>
/// <param name="Strength">
/// <see cref="Strength.Proven"/> if that many provably suffice, <see cref="Strength.LowerBound"/> if fewer provably cannot, and
/// otherwise <see cref="Strength.Estimate"/> or <see cref="Strength.Scaling"/>.
/// </param>
/// <param name="FailureProbability">The share of draws that may fail with that many rows, if the rule states one.</param>
/// <param name="Source">Where the rule comes from.</param>
public sealed record RowBound(string Rule, long Rows, Strength Strength, double? FailureProbability, string Source);
