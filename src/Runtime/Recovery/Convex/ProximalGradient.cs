using System.Numerics;
using System.Runtime.CompilerServices;
using Isometry.LinearAlgebra;
using Isometry.Numerics;

namespace Isometry.Recovery;

/// <summary>
/// Minimises μ Σ wⱼ|xⱼ| + ½ (‖t − Ax‖ − σ)₊² by FISTA (Beck and Teboulle 2009), restarted when it runs uphill (O'Donoghue and
/// Candès 2015). The step follows the curvature that it meets, which on sparse vectors is far below ‖A‖².
/// </summary>
internal sealed class ProximalGradient<T>(Job<T> job, bool nonNegative, int limit)
    where T : unmanaged, INumberBase<T>
{
    private const int LongestRun = 3000;

    private double curvature = 2;

    /// <summary>μ.</summary>
    public double Penalty { get; set; }

    /// <summary>The steps that the last <see cref="Run"/> took.</summary>
    public int LastRun { get; private set; }

    /// <summary>σ.</summary>
    public double Radius { get; set; }

    /// <summary>
    /// t − Ax. It is moved by the image of each step and never recomputed, so that its rounding shrinks with the steps.
    /// </summary>
    public T[] Misfit { get; } = new T[job.Y.Length];

    /// <summary>Writes the part of a misfit that sticks out of the ball: the negative gradient in Ax.</summary>
    public void Excess(ReadOnlySpan<T> misfit, Span<T> excess) =>
        Vectors.Scale(misfit, Radius > 0 ? Math.Max(0, 1 - (Radius / Vectors.Norm(misfit))) : 1, excess);

    /// <summary>Steps until the violation of optimality has shrunk by <paramref name="reduction"/>.</summary>
    public void Run(LinearOperator<T> a, Span<T> x, ReadOnlySpan<double> weights, double reduction)
    {
        using Scratch<T> gradient = new(a.Columns), oneStep = new(a.Columns), otherStep = new(a.Columns);
        using Scratch<T> oneImage = new(a.Rows), otherImage = new(a.Rows);
        using Scratch<T> excess = new(a.Rows), turn = new(a.Rows), rise = new(a.Rows);
        Span<T> last = oneStep.Span, step = otherStep.Span, lastImage = oneImage.Span, image = otherImage.Span;
        last.Clear();
        lastImage.Clear();
        double pace = 1, momentum = 0, first = 0;
        for (LastRun = 0; LastRun < LongestRun && job.NextIteration(limit); LastRun++)
        {
            Vectors.Combine(lastImage, -momentum, Misfit, excess.Span);
            Excess(excess.Span, excess.Span);
            a.ApplyAdjointCore(excess.Span, gradient.Span);

            double squaredMove, progress;
            while (true)
            {
                (squaredMove, progress) = Propose(x, last, momentum, gradient.Span, weights, step);
                a.ApplyCore(step, image);
                Vectors.Combine(lastImage, -momentum, image, turn.Span);
                double bend = Vectors.SquaredNorm<T>(turn.Span);
                if (Radius > 0)
                {
                    Vectors.Subtract(Misfit, image, rise.Span);
                    Excess(rise.Span, rise.Span);
                    Vectors.Subtract(excess.Span, rise.Span, rise.Span);
                    bend = Math.Min(bend, Vectors.RealDot<T>(rise.Span, turn.Span));
                }

                if (!(bend > curvature * squaredMove) || squaredMove == 0)
                {
                    break;
                }

                curvature = Math.Max(1.5 * curvature, Math.Min(bend / squaredMove, 8 * curvature));
            }

            Vectors.AddRealScaled(step, 1, x);
            Vectors.AddRealScaled(image, -1, Misfit);
            double violation = curvature * Math.Sqrt(squaredMove);
            first = LastRun == 0 ? violation : first;
            double rounding = 4 * job.A.Roundoff * Vectors.Norm<T>(excess.Span);
            if (!(violation > Math.Max(reduction * first, rounding)) || squaredMove <= 1e-32 * job.Norm * job.Norm)
            {
                return;
            }

            Swap(ref last, ref step);
            Swap(ref lastImage, ref image);
            double nextPace = progress < 0 ? 1 : (1 + Math.Sqrt(1 + (4 * pace * pace))) / 2;
            (momentum, pace) = (progress < 0 ? 0 : (pace - 1) / nextPace, nextPace);
            curvature = Math.Max(0.95 * curvature, 1e-6);
        }
    }

    private static void Swap(ref Span<T> one, ref Span<T> other)
    {
        Span<T> held = one;
        one = other;
        other = held;
    }

    /// <summary>Writes the step from x to the next iterate.</summary>
    /// <returns>The squared move from the extrapolated point, and its inner product with the step.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double SquaredMove, double Progress) Propose(
        ReadOnlySpan<T> x, ReadOnlySpan<T> last, double momentum, ReadOnlySpan<T> gradient,
        ReadOnlySpan<double> weights, Span<T> step)
    {
        double length = 1 / curvature, threshold = Penalty / curvature, squaredMove = 0, progress = 0;
        for (int j = 0; j < x.Length; j++)
        {
            T ahead = Scalars.Times(last[j], momentum), descended = x[j] + ahead + Scalars.Times(gradient[j], length);
            T change = Shrinkage.Soft(descended, threshold * weights[j], nonNegative) - x[j];
            step[j] = change;
            squaredMove += Scalars.SquaredAbs(change - ahead);
            progress += Scalars.Real(Scalars.Conjugate(change - ahead) * change);
        }

        return (squaredMove, progress);
    }
}
