namespace Isometry;

/// <summary>The methods of <c>Recover</c>. Join several with | to compare them on the same problems.</summary>
[Flags]
public enum Solver
{
    /// <summary>The least ‖x‖₁ with Ax = y.</summary>
    BasisPursuit = 1 << 0,

    /// <summary>The least ‖x‖₁ with ‖Ax − y‖₂ ≤ σ. It is told the length σ of the noise.</summary>
    BasisPursuitDenoise = 1 << 1,

    /// <summary>The least ½‖Ax − y‖² + λ‖x‖₁.</summary>
    Lasso = 1 << 2,

    /// <summary>Orthogonal matching pursuit. It is told k.</summary>
    Omp = 1 << 3,

    /// <summary>Compressive sampling matching pursuit. It is told k.</summary>
    CoSaMP = 1 << 4,

    /// <summary>Normalised iterative hard thresholding. It is told k.</summary>
    Iht = 1 << 5,

    /// <summary>Hard thresholding pursuit. It is told k.</summary>
    Htp = 1 << 6,

    /// <summary>Approximate message passing.</summary>
    Amp = 1 << 7,

    /// <summary>A local minimum of Σ|xⱼ|ᵖ with Ax = y.</summary>
    Lp = 1 << 8,

    /// <summary>Myriad coordinate descent, for impulsive noise. It is told neither k nor the noise.</summary>
    Myriad = 1 << 9,
}
