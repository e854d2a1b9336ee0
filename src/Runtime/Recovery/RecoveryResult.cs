namespace Isometry;

/// <summary>A solver's answer, and how far it can be trusted.</summary>
/// <typeparam name="T">The operator's element type.</typeparam>
public sealed class RecoveryResult<T>
    where T : unmanaged
{
    internal RecoveryResult(T[] solution, int[] support, T[] residual) =>
        (Solution, Support, Residual) = (solution, support, residual);

    /// <summary>The estimate x, of n elements. Unless <see cref="Converged"/>, it is only where the solver stopped.</summary>
    public T[] Solution { get; }

    /// <summary>The indices of the non-zeros of <see cref="Solution"/>, in increasing order.</summary>
    public int[] Support { get; }

    /// <summary>y − Ax, recomputed from <see cref="Solution"/>.</summary>
    public T[] Residual { get; }

    /// <summary>‖y − Ax‖₂.</summary>
    public double ResidualNorm { get; internal init; }

    /// <summary>The number of steps, in the solver's own unit.</summary>
    public int Iterations { get; internal init; }

    /// <summary>Why the solver stopped.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>
    /// For a convex problem, |P − D| / P: P is the objective before any refit, and D a lower bound on the optimum from a
    /// feasible dual point. It is null for the other solvers, and when the problem is infeasible.
    /// </summary>
    public double? DualityGap { get; internal init; }

    /// <summary>
    /// Whether the optimality conditions, or the solver's stated stopping rule, were checked and hold. It does not say that
    /// the solution is the signal that was measured.
    /// </summary>
    public bool Converged => StopReason <= StopReason.Stationary;

    /// <summary>One line: the stop reason, the iterations, the size of the support and the residual.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"{StopReason} after {Iterations} iterations: {Support.Length} non-zeros, residual {ResidualNorm:G3}");
}
