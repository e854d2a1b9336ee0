using System.Numerics.Tensors;
using Isometry.LinearAlgebra;

namespace Isometry.Convexity;

/// <summary>
/// Projects on the hull of a set and the origin, knowing only its support points (Wolfe 1976). The answer is kept as a mixture
/// of a few of them. Each is given one more coordinate, of constant value, so that a QR factorisation finds affine combinations.
/// </summary>
internal sealed class NearestPoint
{
    private readonly List<double[]> atoms = [];
    private readonly List<double> weights = [];
    private readonly List<double[]> basis = [];
    private readonly List<double[]> triangle = [];
    private readonly double[] target;

    private NearestPoint(ReadOnlySpan<double> x, double height)
    {
        target = [.. x, height];
        TryAdd(new double[x.Length]);
        weights[0] = 1;
    }

    public static void Find(VectorSet set, ReadOnlySpan<double> x, Span<double> nearest)
    {
        double[] direction = x.ToArray(), atom = new double[x.Length];
        double length = Vectors.Norm(x), size = 0;
        NearestPoint? mixture = null;
        nearest.Clear();
        for (long round = 0; round < 1000 + (20L * x.Length) && Vectors.Normalize<double>(direction) > 1e-14 * length; round++)
        {
            if (set.SupportCore(direction, atom) <= 0)
            {
                Array.Clear(atom);
            }

            size = Math.Max(size, Vectors.Norm<double>(atom));
            double gap = TensorPrimitives.Dot<double>(direction, atom) - TensorPrimitives.Dot(direction, nearest);
            if (!(gap > 1e-14 * size) || !(mixture ??= new NearestPoint(x, size)).TryAdd(atom) || !mixture.Settle(nearest))
            {
                return;
            }

            Vectors.Subtract(x, nearest, direction);
        }
    }

    /// <summary>Extends the factorisation, unless the atom lies in the affine hull of the others.</summary>
    private bool TryAdd(double[] atom)
    {
        double[] lifted = [.. atom, target[^1]], column = new double[basis.Count + 1];
        double length = Vectors.Norm<double>(lifted);
        for (int step = 0; step < 2 * basis.Count; step++)
        {
            double along = TensorPrimitives.Dot<double>(basis[step % basis.Count], lifted);
            Vectors.AddRealScaled<double>(basis[step % basis.Count], -along, lifted);
            column[step % basis.Count] += along;
        }

        if (!((column[^1] = Vectors.Normalize<double>(lifted)) > 1e-13 * length))
        {
            return false;
        }

        atoms.Add([.. atom]);
        weights.Add(0);
        basis.Add(lifted);
        triangle.Add(column);
        return true;
    }

    /// <summary>Moves to the nearest mixture, dropping atoms on the way. False if rounding left the newest atom no weight.</summary>
    private bool Settle(Span<double> nearest)
    {
        double[] wanted = AffineWeights();
        if (!(wanted[^1] > 0))
        {
            return false;
        }

        for (int blocked = 0; blocked >= 0;)
        {
            double share = 1;
            blocked = -1;
            for (int i = 0; i < wanted.Length; i++)
            {
                if (wanted[i] < 0 && weights[i] / (weights[i] - wanted[i]) <= share)
                {
                    (share, blocked) = (weights[i] / (weights[i] - wanted[i]), i);
                }
            }

            for (int i = 0; i < wanted.Length; i++)
            {
                weights[i] = Math.Max(0, weights[i] + (share * (wanted[i] - weights[i])));
            }

            if (blocked >= 0)
            {
                Remove(blocked);
                wanted = AffineWeights();
            }
        }

        nearest.Clear();
        double total = weights.Sum();
        for (int i = 0; i < atoms.Count; i++)
        {
            Vectors.AddRealScaled<double>(atoms[i], weights[i] / total, nearest);
        }

        return true;
    }

    /// <summary>Least squares, held to the constant last coordinate, which makes the weights sum to 1.</summary>
    private double[] AffineWeights()
    {
        double[] solution = [.. basis.Select(vector => TensorPrimitives.Dot<double>(vector, target))];
        double[] heights = [.. basis.Select(vector => vector[^1])];
        double multiplier = (target[^1] - TensorPrimitives.Dot<double>(heights, solution)) / Vectors.SquaredNorm<double>(heights);
        Vectors.AddRealScaled<double>(heights, multiplier, solution);
        for (int j = solution.Length - 1; j >= 0; j--)
        {
            solution[j] /= triangle[j][j];
            Vectors.AddRealScaled<double>(triangle[j].AsSpan(0, j), -solution[j], solution.AsSpan(0, j));
        }

        return solution;
    }

    /// <summary>Drops a column, and restores the triangle by Givens rotations.</summary>
    private void Remove(int index)
    {
        atoms.RemoveAt(index);
        weights.RemoveAt(index);
        triangle.RemoveAt(index);
        for (int i = index; i < triangle.Count; i++)
        {
            double length = double.Hypot(triangle[i][i], triangle[i][i + 1]);
            double cos = triangle[i][i] / length, sin = triangle[i][i + 1] / length;
            for (int j = i; j < triangle.Count; j++)
            {
                Rotate(ref triangle[j][i], ref triangle[j][i + 1], cos, sin);
            }

            for (int j = 0; j < target.Length; j++)
            {
                Rotate(ref basis[i][j], ref basis[i + 1][j], cos, sin);
            }
        }

        basis.RemoveAt(basis.Count - 1);
    }

    private static void Rotate(ref double first, ref double second, double cos, double sin) =>
        (first, second) = ((cos * first) + (sin * second), (cos * second) - (sin * first));
}
