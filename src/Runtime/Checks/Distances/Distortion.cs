using System.Numerics;
using Isometry.Checks;
using Isometry.Numerics;

namespace Isometry;

/// <summary>Measures how well an operator keeps the geometry of given points: the Johnson–Lindenstrauss property.</summary>
public static partial class Distortion
{
    /// <summary>Measures ‖Ax − Ay‖²/‖x − y‖² − 1 for every pair of points, in memory linear in their number.</summary>
    /// <typeparam name="T">float, double, <see cref="Complex32"/> or <see cref="Complex"/>.</typeparam>
    /// <param name="op">The operator A.</param>
    /// <param name="points">Two or more vectors of n elements, one after another.</param>
    /// <param name="threads">The most threads to use. The result does not depend on it.</param>
    /// <param name="progress">Receives the finished share.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <remarks>
    /// Equal points are skipped and counted. Points too close for their separate images to tell apart are measured by
    /// projecting their difference, so the accuracy does not depend on where the points lie.
    /// </remarks>
    /// <exception cref="ArgumentException">The points are too few, not whole vectors, or not finite.</exception>
    public static DistortionResult Measure<T>(
        ILinearOperator<T> op,
        ReadOnlySpan<T> points,
        int threads = 1,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where T : unmanaged
    {
        LinearOperator<T> matrix = op.Unwrap();
        var effort = new Effort(threads, progress, cancellationToken);
        return PointSet<T>.Lend(points, matrix.Columns, fewest: 2, set => MeasureAll(matrix, set, effort));
    }

    private static DistortionResult MeasureAll<T>(LinearOperator<T> op, PointSet<T> points, Effort effort)
        where T : unmanaged
    {
        ErrorTally tally = Element<T>.IsSingle
            ? new AllPairs<T, float>(new(op, points, effort)).Measure(effort)
            : new AllPairs<T, double>(new(op, points, effort)).Measure(effort);
        return new DistortionResult(tally, Strength.Exact);
    }
}
