using System.Numerics;
using System.Runtime.InteropServices;

namespace Isometry.Tests;

/// <summary>
/// Checks an operator's products against a scalar loop in double precision. The portability program shares this file.
/// </summary>
internal static class ExplicitMatrix
{
    public static T[] RandomVectors<T>(int length, int seed = 1)
        where T : unmanaged
    {
        var random = new Random(seed);
        var values = new T[length];
        if (IsSingle<T>())
        {
            foreach (ref float part in MemoryMarshal.Cast<T, float>(values.AsSpan()))
            {
                part = (2 * random.NextSingle()) - 1;
            }
        }
        else
        {
            foreach (ref double part in MemoryMarshal.Cast<T, double>(values.AsSpan()))
            {
                part = (2 * random.NextDouble()) - 1;
            }
        }

        return values;
    }

    public static Complex Widen<T>(T value) => value switch
    {
        float single => single,
        double real => real,
        Complex32 complex => complex,
        _ => (Complex)(object)value!,
    };

    /// <summary>Throws unless all four products of the operator are those of <paramref name="entries"/>.</summary>
    /// <param name="op">The operator.</param>
    /// <param name="entries">Its matrix, row-major.</param>
    /// <param name="batch">How many vectors to put in a batch.</param>
    public static void Check<T>(ILinearOperator<T> op, T[] entries, int batch = 7)
        where T : unmanaged
    {
        var (m, n) = (op.Rows, op.Columns);
        Complex[] a = Array.ConvertAll(entries, Widen);
        Compare<T>("Apply", m, n, 1, (i, j) => a[(i * n) + j], op.Apply);
        Compare<T>("ApplyBatch", m, n, batch, (i, j) => a[(i * n) + j], (xs, ys) => op.ApplyBatch(xs, ys));
        Compare<T>("ApplyAdjoint", n, m, 1, (i, j) => Complex.Conjugate(a[(j * n) + i]), op.ApplyAdjoint);
        Compare<T>(
            "ApplyAdjointBatch", n, m, batch, (i, j) => Complex.Conjugate(a[(j * n) + i]), (ys, xs) => op.ApplyAdjointBatch(ys, xs));
    }

    private static bool IsSingle<T>() => typeof(T) == typeof(float) || typeof(T) == typeof(Complex32);

    private static void Compare<T>(
        string product, int rows, int columns, int batch, Func<int, int, Complex> entry, Action<ReadOnlySpan<T>, Span<T>> run)
        where T : unmanaged
    {
        // Both spans start one element off alignment, and the output is fenced by values that must survive.
        T[] xs = RandomVectors<T>(1 + (batch * columns)), fence = RandomVectors<T>(2 + (batch * rows), seed: 2), ys = [.. fence];
        run(xs.AsSpan(1), ys.AsSpan(1, batch * rows));
        if (!ys[0].Equals(fence[0]) || !ys[^1].Equals(fence[^1]))
        {
            throw new InvalidOperationException($"{product} of {rows} × {columns} wrote outside its output.");
        }

        // Any order of summation errs by at most (n + 2)·u·Σ|aᵢⱼxⱼ| (Higham, section 3.1). The loop here may err as much,
        // and a complex product twice as much.
        double bound = 4 * (columns + 2) * Math.ScaleB(1, IsSingle<T>() ? -24 : -53);
        for (int vector = 0; vector < batch; vector++)
        {
            Complex[] x = Array.ConvertAll(xs[(1 + (vector * columns))..(1 + ((vector + 1) * columns))], Widen);
            for (int i = 0; i < rows; i++)
            {
                var (sum, size) = (Complex.Zero, 0.0);
                for (int j = 0; j < columns; j++)
                {
                    Complex term = entry(i, j) * x[j];
                    (sum, size) = (sum + term, size + Math.Abs(term.Real) + Math.Abs(term.Imaginary));
                }

                Complex actual = Widen(ys[1 + (vector * rows) + i]);
                if (!((actual - sum).Magnitude <= bound * size))
                {
                    throw new InvalidOperationException(
                        $"{product} of {rows} × {columns} {typeof(T).Name}: vector {vector}, element {i} is {actual}, not {sum}.");
                }
            }
        }
    }
}
