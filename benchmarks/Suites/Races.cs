using System.Numerics;

namespace Isometry.Benchmarks;

/// <summary>Our products against OpenBLAS's, on the same matrix and vectors.</summary>
internal static class Races
{
    public static double Tolerance<T>() => typeof(T) == typeof(float) ? 1e-5 : 1e-13;

    public static void AgainstGemm<T>(
        this Bench bench, string work, Func<ILinearOperator<T>> draw, int vectors, Func<double, string>? note = null)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (!bench.Wants(work))
        {
            return;
        }

        ILinearOperator<T> op = draw();
        T[] xs = Inputs.Gaussian<T>(vectors * op.Columns), ours = new T[vectors * op.Rows], theirs = new T[ours.Length];
        Contender gemm = OpenBlas.FasterGemm(op.ToArray(), op.Rows, op.Columns, xs, theirs);
        op.ApplyBatch(xs, ours);
        Bench.Agree<T>(ours, theirs, Tolerance<T>(), work);
        bench.Compare(work, () => op.ApplyBatch(xs, ours), gemm, note);
    }

    /// <param name="bench">The run.</param>
    /// <param name="work">The row's name.</param>
    /// <param name="op">The matrix.</param>
    /// <param name="bind">Makes the call to time, on the operator's own type as a user would.</param>
    public static void AgainstGemv(this Bench bench, string work, ILinearOperator<float> op, Func<float[], float[], Action> bind)
    {
        if (!bench.Wants(work))
        {
            return;
        }

        float[] x = Inputs.Gaussian<float>(op.Columns), ours = new float[op.Rows], theirs = new float[op.Rows];
        Contender gemv = OpenBlas.FasterGemv(op.ToArray(), x, theirs);
        Action apply = bind(x, ours);
        apply();
        Bench.Agree<float>(ours, theirs, Tolerance<float>(), work);
        bench.Compare(work, apply, gemv);
    }
}
