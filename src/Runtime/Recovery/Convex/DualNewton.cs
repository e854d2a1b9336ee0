using System.Numerics;
using Isometry.LinearAlgebra;
using Isometry.Numerics;

namespace Isometry.Recovery;

/// <summary>
/// The complex ℓ1 problems by the proximal method of multipliers, with each round solved in the m multipliers ν by semismooth
/// Newton steps (Li, Sun and Toh 2018). A complex problem has no piecewise linear path, so this takes the path's place as the
/// method that does not mind the conditioning. An iteration is one Newton step.
/// </summary>
/// <remarks>
/// A round from (x₀, ν₀) finds the ν at which Ax + cν + ε(ν − ν₀) = y, where x is x₀ + tAᴴν soft-thresholded by tw, and cν is
/// the residual that the problem calls for. That equation sets the gradient of a convex function to zero.
/// </remarks>
internal sealed class DualNewton(Job<Complex> job, L1Problem<Complex> problem)
{
    private const int Budget = 400;
    private const int LongestRound = 30;
    private const int MostRounds = 40;

    // The reach is t in units of ‖x‖/‖ν‖. A longer one takes fewer rounds, and costs x as many digits.
    private const double FirstReach = 10;
    private const double LongestReach = 1e6;
    private const double Growth = 5;

    private readonly int limit = job.Limit(Budget);
    private readonly Complex[] dual = [.. job.Y], lastDual = new Complex[job.Y.Length];
    private readonly Complex[] error = new Complex[job.Y.Length], direction = new Complex[job.Y.Length];
    private readonly Complex[] lastX = new Complex[job.X.Length], correlations = new Complex[job.X.Length];
    private readonly Complex[] turn = new Complex[job.X.Length];

    // x before its threshold. It is moved by each step and never recomputed, so that its rounding shrinks with the steps.
    private readonly Complex[] pulled = new Complex[job.X.Length];
    private readonly Triangle<double> factor = new();
    private double step, damping, radius;

    public IEnumerable<Correlation<Complex>> Solve()
    {
        job.Stop = StopReason.Stalled;
        yield return new(dual, correlations);
        double dualNorm = problem.DualNorm(correlations), reach = FirstReach;
        Vectors.Scale<Complex>(dual, 1 / dualNorm);
        Vectors.Scale<Complex>(correlations, 1 / dualNorm);
        for (int round = 0; round < MostRounds && double.IsNormal(Vectors.Norm<Complex>(dual)); round++)
        {
            int before = job.Iterations;
            double unrest = RunRound(reach);
            job.ReportError(unrest);
            yield return new(dual, correlations);
            bool last = job.Iterations >= limit || round == MostRounds - 1;
            if (problem.Certifies(job.A.Residual(job.Y, job.X, error), dual, correlations) && (unrest <= job.Tolerance || last))
            {
                problem.Polish();
                yield break;
            }

            job.Stop = job.Iterations >= limit ? StopReason.IterationLimit : StopReason.Stalled;
            if (last)
            {
                yield break;
            }

            reach = job.Iterations - before < LongestRound ? Math.Min(Growth * reach, LongestReach) : reach / 2;
        }
    }

    /// <summary>Returns how far the round moved x, relative to its length and to the reach.</summary>
    private double RunRound(double reach)
    {
        double size = Math.Max(Vectors.Norm<Complex>(job.X), job.Norm), multiplier = Vectors.Norm<Complex>(dual);
        (step, damping) = (reach * size / multiplier, 1e-3 * job.Norm / multiplier / reach);
        radius = problem.Radius(multiplier);
        job.X.CopyTo(lastX, 0);
        dual.CopyTo(lastDual, 0);
        Vectors.Combine<Complex>(correlations, step, lastX, pulled);
        double rounding = size * ((2 * job.A.Roundoff) + (4e-16 * reach));
        for (int count = 0; ; count++)
        {
            for (int j = 0; j < pulled.Length; j++)
            {
                job.X[j] = Threshold(j, 0);
            }

            job.A.Residual(job.Y, job.X, error);
            Vectors.AddRealScaled<Complex>(dual, -Compliance(Vectors.Norm<Complex>(dual)), error);
            Vectors.Subtract<Complex>(dual, lastDual, direction);
            Vectors.AddRealScaled<Complex>(direction, -damping, error);
            Vectors.Subtract<Complex>(job.X, lastX, turn);
            double moved = Vectors.Norm<Complex>(turn) / reach;
            bool solved = count > 0 && !(Vectors.Norm<Complex>(error) > Math.Max(0.1 * moved, rounding));
            if (solved || count == LongestRound || !job.NextIteration(limit))
            {
                return moved / size;
            }

            FindDirection();
            job.A.ApplyAdjointCore(direction, turn);
            double share = SearchLine();
            Vectors.AddRealScaled<Complex>(direction, share, dual);
            Vectors.AddRealScaled<Complex>(turn, share * step, pulled);
        }
    }

    /// <summary>c, for a ν of this length.</summary>
    private double Compliance(double multiplier) => problem.IsLasso ? problem.Penalty : radius / multiplier;

    /// <summary>An element of x, once ν has gone a share of the way along the direction.</summary>
    private Complex Threshold(int j, double share) =>
        Shrinkage.Soft(pulled[j] + (share * step * turn[j]), step * problem.Weights[j], nonNegative: false);

    /// <summary>Solves Newton's equations. They are real, of order 2m, because the threshold is not complex-linear.</summary>
    private void FindDirection()
    {
        using ColumnStore<double> root = CurvatureRoot();
        using Scratch<double> row = new(root.Count), entries = new(root.Rows);
        ReadOnlySpan<double> parts = Vectors.Parts<Complex>(dual);
        double multiplier = Vectors.Norm(parts), compliance = Compliance(multiplier);
        factor.Truncate(0);
        for (int i = 0; i < parts.Length; i++)
        {
            for (int j = 0; j < root.Count; j++)
            {
                row.Span[j] = root[j][i];
            }

            // Rounded up to whole registers.
            entries.Span.Clear();
            root.AddCombination(row.Span, step, entries.Span[..Math.Min((i | 7) + 1, parts.Length)]);
            Span<double> column = entries.Span[..(i + 1)];

            // A residual on the sphere turns with ν, but does not grow with it.
            double lift = compliance + damping + (1e-14 * column[i]);
            Vectors.AddScaled(parts[..(i + 1)], problem.IsLasso ? 0 : -compliance * parts[i] / multiplier / multiplier, column);
            column[i] += lift;
            if (!factor.TryExtendCholesky(column, 0))
            {
                // Rounding took the pivot. Any positive one still gives a direction of descent.
                column[i] = Math.Sqrt(column[i] + lift);
                column.CopyTo(factor.Append());
            }
        }

        error.CopyTo(direction, 0);
        factor.SolveAdjoint(Vectors.WritableParts<Complex>(direction));
        factor.Solve(Vectors.WritableParts<Complex>(direction));
    }

    /// <summary>
    /// The B for which tBBᵀ is the derivative of Ax in ν. A non-zero follows its pull fully along its own phase, and across it
    /// by the share that survives the threshold.
    /// </summary>
    private ColumnStore<double> CurvatureRoot()
    {
        int[] support = Supports.Of<Complex>(job.X);
        var root = new ColumnStore<double>(2 * job.A.Rows, 2 * support.Length);
        var column = new Complex[job.A.Rows];
        foreach (int j in support)
        {
            double pull = Scalars.Abs(pulled[j]), survives = Scalars.Abs(job.X[j]) / pull;
            job.A.CopyColumnCore(j, column);
            Append(pulled[j] / pull);
            Append(pulled[j] / pull * new Complex(0, Math.Sqrt(survives)));
        }

        return root;

        void Append(Complex scale)
        {
            Span<double> parts = root.Append();
            parts.Clear();
            ComplexLoops.AddScaled(Vectors.Parts<Complex>(column), scale, parts);
        }
    }

    /// <summary>The share of the direction at which the slope is near zero. Slopes keep digits that values would cancel.</summary>
    private double SearchLine()
    {
        double descent = Vectors.RealDot<Complex>(error, direction), squaredLength = Vectors.SquaredNorm<Complex>(direction);
        double squaredDual = Vectors.SquaredNorm<Complex>(dual), alignment = Vectors.RealDot<Complex>(dual, direction);
        double compliance = Compliance(Math.Sqrt(squaredDual)), low = 0, high = 1, share = 1;
        for (int count = 0; count < 60; count++)
        {
            double reached = Compliance(Math.Sqrt(squaredDual + (share * ((2 * alignment) + (share * squaredLength)))));
            double slope = ((reached + damping) * share * squaredLength) + ((reached - compliance) * alignment) - descent;
            for (int j = 0; j < pulled.Length; j++)
            {
                Complex change = Threshold(j, share) - job.X[j];
                slope += (change.Real * turn[j].Real) + (change.Imaginary * turn[j].Imaginary);
            }

            if (Math.Abs(slope) <= 0.1 * descent || (slope < 0 && share == 1))
            {
                return share;
            }

            (low, high) = slope < 0 ? (share, high) : (low, share);
            share = low > 0 ? Math.Sqrt(low * high) : high / 8;
        }

        return low;
    }
}
