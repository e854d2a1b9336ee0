using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Isometry.Numerics;

namespace Isometry.Benchmarks;

/// <summary>The transforms: against the dense product that each replaces, against FFTW, and declared against general.</summary>
internal static partial class StructuredSuite
{
    private const int Batch = 4096;

    public static void Run(Bench bench)
    {
        AgainstGemm(bench, Distribution.Hadamard, 512, 4096);
        AgainstGemm(bench, Distribution.Rotation, 768, 768);
        AgainstGemm(bench, Distribution.Rotation, 1536, 1536);
        AgainstGemm(bench, Distribution.Fourier, 256, 1536);
        AgainstGemm(bench, Distribution.Cosine, 256, 1536);
        AgainstGemm(bench, Distribution.Circulant, 256, 1536);

        foreach (int[] shape in (int[][])[[1024], [1536], [4096], [65_536], [300], [1009], [256, 256]])
        {
            AgainstFftw<Complex32, float>(bench, shape);
            AgainstFftw<Complex, double>(bench, shape);
        }

        Alone(bench, "Hadamard, 2²⁰ → 2¹⁶, double", () => Operators.Random<double>(Distribution.Hadamard, 1 << 16, 1 << 20));
        Alone(bench, "Daubechies 4, 65536, float", () => Transforms.Daubechies<float>(1 << 16, 4));
        Alone(bench, "Daubechies 4, 256 × 256, Complex", () => Transforms.Daubechies2D<Complex>(256, 256, 4, levels: 4));

        AgainstGeneral(bench, Hadamard4096.Shared);
        AgainstGeneral(bench, Rotation768.Shared);
        AgainstGeneral(bench, Fourier64.Shared);
        AgainstGeneral(bench, Fourier1024.Shared);
        AgainstGeneral(bench, Fourier65536.Shared);
    }

    private static void AgainstGemm(Bench bench, Distribution distribution, int m, int n)
    {
        string work = $"{distribution}, {Batch} × {n} → {m}";
        if (!bench.Wants(work))
        {
            return;
        }

        var op = Operators.Random<float>(distribution, m, n);
        float[] xs = Inputs.Gaussian<float>(Batch * n), ours = new float[Batch * m], theirs = new float[Batch * m];
        Contender gemm = OpenBlas.FasterGemm(op.ToArray(), m, n, xs, theirs);
        op.ApplyBatch(xs, ours);
        Bench.Agree<float>(ours, theirs, 1e-5, work);
        bench.Compare(work, () => op.ApplyBatch(xs, ours), gemm);
    }

    // Both sides get buffers that start on a cache line, as FFTW asks. Only Isometry's time includes the scaling by 1/√n.
    private static void AgainstFftw<TComplex, T>(Bench bench, int[] shape)
        where TComplex : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        string work = $"FFT of {string.Join(" × ", shape)}, {typeof(TComplex).Name}";
        if (!bench.Wants(work))
        {
            return;
        }

        bench.Facts["FFTW"] = FftwLibrary.Version;
        var op = shape is [int n] ? Transforms.Fourier<TComplex>(n) : Transforms.Fourier2D<TComplex>(shape[0], shape[1]);
        AlignedArray<T> x = new(2 * op.Columns), y = new(2 * op.Columns);
        using var fftw = new Fftw<T>(shape, x.Span, y.Span);
        Inputs.Gaussian<T>(x.Length).CopyTo(x.Span);
        fftw.Execute();
        var theirs = new T[y.Length];
        TensorPrimitives.Divide(y.Span, T.Sqrt(T.CreateChecked(op.Columns)), theirs);
        y.Span.Clear();
        Ours();
        Bench.Agree<T>(y.Span, theirs, 20 * Element<T>.Roundoff, work);
        bench.Compare(work, Ours, Contender.Of("FFTW, measured plan", fftw.Execute));

        void Ours() => op.Apply(MemoryMarshal.Cast<T, TComplex>(x.Span), MemoryMarshal.Cast<T, TComplex>(y.Span));
    }

    private static void Alone<T>(Bench bench, string work, Func<ILinearOperator<T>> make)
        where T : unmanaged
    {
        if (bench.Wants(work))
        {
            ILinearOperator<T> op = make();
            T[] x = Noise<T>(op.Columns), y = new T[op.Rows], back = new T[op.Columns];
            double[] times = bench.Time(
                Contender.Of("Apply", () => op.Apply(x, y)), Contender.Of("Adjoint", () => op.ApplyAdjoint(y, back)));
            bench.Record(work, times[0], "s");
            bench.Record($"{work}, adjoint", times[1], "s");
        }
    }

    private static void AgainstGeneral<T>(Bench bench, ILinearOperator<T> declared)
        where T : unmanaged
    {
        var (spec, seed) = declared.Unwrap().Draw!;
        string work = $"Declared {spec.Distribution}, {spec.N} → {spec.M}, {typeof(T).Name}";
        if (bench.Wants(work))
        {
            var general = Operators.Random<T>(spec, seed);
            T[] x = Noise<T>(spec.N), ours = new T[spec.M], theirs = new T[spec.M];
            declared.Apply(x, ours);
            general.Apply(x, theirs);
            Bench.Agree<float>(MemoryMarshal.Cast<T, float>(ours), MemoryMarshal.Cast<T, float>(theirs), 1e-6, work);
            bench.Compare(work, () => declared.Apply(x, ours), Contender.Of("Operators.Random", () => general.Apply(x, ours)));
        }
    }

    private static T[] Noise<T>(int length)
        where T : unmanaged
    {
        var values = new T[length];
        Element<T>.Narrow(Inputs.Gaussian<double>(length * Element<T>.Parts), values);
        return values;
    }

    [Ensemble(Distribution.Hadamard, M = 512, N = 4096)]
    private sealed partial class Hadamard4096;

    [Ensemble(Distribution.Rotation, M = 768, N = 768)]
    private sealed partial class Rotation768;

    [Ensemble(Distribution.Fourier, M = 16, N = 64, Complex = true)]
    private sealed partial class Fourier64;

    [Ensemble(Distribution.Fourier, M = 128, N = 1024, Complex = true)]
    private sealed partial class Fourier1024;

    [Ensemble(Distribution.Fourier, M = 4096, N = 65_536, Complex = true)]
    private sealed partial class Fourier65536;
}
