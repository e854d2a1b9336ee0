namespace Isometry;

/// <summary>
/// Each trial indexes points by their centred codes, and searches for some that it held back. It gives each code's "recall", the
/// share of the true K nearest that are among the candidates, and its "bytes" for each vector.
/// </summary>
/// <typeparam name="TEnsemble">A real class declared with <see cref="EnsembleAttribute"/>.</typeparam>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class RecallTrialsAttribute<TEnsemble> : TrialsAttribute
{
    /// <summary>The code, or several joined with |. The default is all four.</summary>
    public CodeKind Codes { get; set; } = CodeKind.Signs | CodeKind.OneBit | CodeKind.TwoBits | CodeKind.FourBits;

    /// <summary>The number of true neighbours to find. The default is 10.</summary>
    public int K { get; set; } = 10;

    /// <summary>The number of hits that a search returns, or K if that is more. The default is K.</summary>
    public int Candidates { get; set; }

    /// <summary>
    /// The number of random points, queries included, if the run has none of its own. Their j-th coordinate has variance 1/j, so
    /// that a few directions dominate, as in embeddings. The default is 2,000.
    /// </summary>
    public int Points { get; set; } = 2000;

    /// <summary>How many of the points, from the end, are queries. The default is 100.</summary>
    public int Queries { get; set; } = 100;

    /// <summary>Whether nearness is by angle. By default it is Euclidean.</summary>
    public bool Cosine { get; set; }
}
