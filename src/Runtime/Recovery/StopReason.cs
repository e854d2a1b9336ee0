namespace Isometry;

/// <summary>Why a solver stopped. The first five count as converged.</summary>
public enum StopReason
{
    /// <summary>The constraint holds, and the duality gap is within the tolerance.</summary>
    Optimal,

    /// <summary>‖y − Ax‖ is within the tolerance of zero, relative to ‖y‖.</summary>
    SmallResidual,

    /// <summary>Orthogonal matching pursuit has chosen its k columns.</summary>
    SparsityReached,

    /// <summary>No change of the support that the solver tries improves the fit.</summary>
    StableSupport,

    /// <summary>A step no longer moves the estimate: it is a fixed point of the method, or a local minimum.</summary>
    Stationary,

    /// <summary>No x meets the constraint: the residual is too long, and no column can shorten it.</summary>
    Infeasible,

    /// <summary>The iterations ran out.</summary>
    IterationLimit,

    /// <summary>Progress ended before the tolerance was met, as when it is finer than the precision allows.</summary>
    Stalled,

    /// <summary>The iterates grew without bound, as approximate message passing's can on a matrix that is not i.i.d.</summary>
    Diverged,
}
