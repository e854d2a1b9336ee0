using System.Numerics;
using Isometry.Numerics;

namespace Isometry.Tests;

/// <summary>A known sparse signal and its measurements.</summary>
internal sealed record Planted<T>(ILinearOperator<T> Op, T[] X, T[] Y)
    where T : unmanaged
{
    public int[] Support => [.. Enumerable.Range(0, X.Length).Where(j => !X[j].Equals(default(T)))];

    public double Error(RecoveryResult<T> result) => Planted.Distance(result.Solution, X) / Planted.Norm(X);

    /// <summary>The same signal, with Gaussian noise of this length added to the measurements.</summary>
    public Planted<T> WithNoise(double length)
    {
        Complex[] noise = [.. Planted.Gaussian<T>(Y.Length, seed: 99).Select(Element<T>.ToComplex)];
        double scale = length / Planted.Norm(noise);
        return this with { Y = [.. Y.Select((value, i) => Element<T>.From(Element<T>.ToComplex(value) + (scale * noise[i])))] };
    }
}

internal static class Planted
{
    /// <summary>k non-zeros with sizes in [1, 2], and random signs or phases.</summary>
    public static Planted<T> On<T>(ILinearOperator<T> op, int k, ulong seed = 1)
        where T : unmanaged
    {
        var random = new RandomStream(Seeds.Derive(seed, "signal"));
        var x = new T[op.Columns];
        foreach (int j in random.NextDistinct(k, op.Columns))
        {
            Complex phase =
                Element<T>.IsComplex ? Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble()) : random.NextSign();
            x[j] = Element<T>.From((1 + random.NextDouble()) * phase);
        }

        return Of(op, x);
    }

    public static Planted<T> Of<T>(ILinearOperator<T> op, T[] x)
        where T : unmanaged
    {
        var y = new T[op.Rows];
        op.Apply(x, y);
        return new(op, x, y);
    }

    /// <summary>A signal under a matrix of real or complex Gaussians, whose columns have about unit length.</summary>
    public static Planted<T> Gaussian<T>(int m, int n, int k, ulong seed = 1)
        where T : unmanaged =>
            On(Operators.Dense<T>(Gaussian<T>(m * n, seed, 1 / Math.Sqrt(m * Element<T>.Parts)), m, n), k, seed);

    public static T[] Gaussian<T>(int length, ulong seed, double scale = 1)
        where T : unmanaged
    {
        var parts = new double[length * Element<T>.Parts];
        new RandomStream(seed).FillGaussian<double>(parts);
        var values = new T[length];
        Element<T>.Narrow(Array.ConvertAll(parts, part => part * scale), values);
        return values;
    }

    /// <summary>The same matrix, known only by its products.</summary>
    public static ILinearOperator<T> Opaque<T>(ILinearOperator<T> op)
        where T : unmanaged => Operators.FromDelegates<T>(op.Rows, op.Columns, op.Apply, op.ApplyAdjoint);

    public static double Norm<T>(T[] x)
        where T : unmanaged => Distance(x, new T[x.Length]);

    public static double Distance<T>(T[] x, T[] y)
        where T : unmanaged =>
        x.Zip(y, (a, b) => Complex.Abs(Element<T>.ToComplex(a) - Element<T>.ToComplex(b))).Aggregate(0.0, double.Hypot);

    public static void AssertSolves<T>(T[] expected, RecoveryResult<T> result, double tolerance)
        where T : unmanaged
    {
        Assert.True(result.Converged, $"{result}, gap {result.DualityGap:G3}");
        Assert.InRange(Distance(expected, result.Solution), 0, tolerance * Norm(expected));
    }
}
