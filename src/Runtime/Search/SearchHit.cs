namespace Isometry;

/// <summary>A stored vector that a search found.</summary>
/// <param name="Id">The id that it was added with.</param>
/// <param name="Score">
/// Its distance from the query, or its inner product with it, in the index's <see cref="Metric"/>. From quantised codes this is
/// an estimate, and from sign codes it is the number of bits that differ, unless the search re-ranks.
/// </param>
public readonly record struct SearchHit(long Id, double Score);
