namespace Isometry;

/// <summary>δₖ as seen through a net.</summary>
/// <typeparam name="T">The operator's element type.</typeparam>
/// <param name="Rip">
/// The bounds and the verdict. The lower bound is δ on the net, with the point that attains it. The upper bound is
/// <paramref name="Carried"/> if the net is guaranteed, and otherwise infinite.
/// </param>
/// <param name="Carried">
/// δ on the net over 1 − 2ε: an upper bound on δₖ if the net is guaranteed, and otherwise an estimate of one.
/// </param>
public sealed record NetResult<T>(RipResult<T> Rip, Prediction Carried)
    where T : unmanaged;
