namespace Isometry;

/// <summary>A family of random m × n matrices. Those of finite variance are scaled so that E‖Ax‖² = ‖x‖².</summary>
public enum Distribution
{
    /// <summary>Independent entries N(0, 1/m).</summary>
    Gaussian,

    /// <summary>Independent entries ±1/√m.</summary>
    Rademacher,

    /// <summary>Independent entries ±√(3/m) with probability 1/6 each, and otherwise 0.</summary>
    Achlioptas,

    /// <summary>Independent entries uniform between ±√(3/m).</summary>
    Uniform,

    /// <summary>Independent entries ±1/√(dm) with probability d/2 each, for a density d that defaults to 1/√n.</summary>
    VerySparse,

    /// <summary>Exactly s entries ±1/√s in each column. With s = 1 this is CountSketch.</summary>
    SparseJl,

    /// <summary>Independent standard Cauchy entries, unscaled: each output is Cauchy with scale ‖x‖₁.</summary>
    Cauchy,

    /// <summary>Independent symmetric α-stable entries with characteristic function exp(−|t|^α), unscaled.</summary>
    Stable,

    /// <summary>√(n/m) times m rows of a uniformly random orthogonal matrix.</summary>
    Orthogonal,

    /// <summary>√(n/m) times m distinct rows of the Walsh–Hadamard transform.</summary>
    Hadamard,

    /// <summary>√(n/m) times m distinct rows of the unitary Fourier transform, or of its real form for real vectors.</summary>
    Fourier,

    /// <summary>√(n/m) times m distinct rows of the orthonormal cosine transform, DCT-II.</summary>
    Cosine,

    /// <summary>m rows of the circular convolution with a random vector whose entries have variance 1/m.</summary>
    Circulant,

    /// <summary>√(n/m) times the first m rows of an orthogonal matrix made of random signs and Hadamard blocks.</summary>
    Rotation,
}
