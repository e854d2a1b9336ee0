namespace Isometry;

/// <summary>What "near" means to a <see cref="SearchIndex{T}"/>, and so what a <see cref="SearchHit.Score"/> is.</summary>
public enum Metric
{
    /// <summary>The distance ‖q − x‖₂, smallest first.</summary>
    Euclidean,

    /// <summary>
    /// The distance 1 − cos θ, from 0 to 2, smallest first. Vectors are scaled to length 1 before anything else.
    /// </summary>
    Cosine,

    /// <summary>The product ⟨q, x⟩, largest first.</summary>
    InnerProduct,

    /// <summary>The distance ‖q − x‖₁, smallest first.</summary>
    Manhattan,
}
