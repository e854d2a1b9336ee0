using System.Numerics;

namespace Isometry.Recovery;

/// <summary>A solver with its arguments bound, for each field that it takes.</summary>
internal sealed record Algorithm(
    Func<Job<double>, IEnumerable<Correlation<double>>> Real,
    Func<Job<Complex>, IEnumerable<Correlation<Complex>>>? Complex = null);
