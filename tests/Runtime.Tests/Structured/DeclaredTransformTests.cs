using System.Diagnostics;
using System.Reflection;
using Isometry.Kernels;

namespace Isometry.Tests.Structured;

/// <summary>Runs the butterflies that the generator writes for one size: whole and ragged registers, padded and not.</summary>
public partial class DeclaredTransformTests
{
    [Fact]
    public void Hadamard_butterflies_give_the_general_bits()
    {
        AssertSameAsGeneral(TinyHadamard.Shared, hasKernel: false);
        AssertSameAsGeneral(PaddedHadamard.Shared);
        AssertSameAsGeneral(LongHadamard.Shared);
        AssertSameAsGeneral(Rotation.Shared);
    }

    [Fact]
    public void Fourier_butterflies_give_the_general_bits()
    {
        AssertSameAsGeneral(TinyFourier.Shared, hasKernel: false);
        AssertSameAsGeneral(RaggedFourier.Shared);
        AssertSameAsGeneral(PrimeFourier.Shared);
        AssertSameAsGeneral(RealFourier.Shared);
        AssertSameAsGeneral(Cosine.Shared);
        AssertSameAsGeneral(PaddedCirculant.Shared);
    }

    private static void AssertSameAsGeneral<T>(ILinearOperator<T> declared, bool hasKernel = true)
        where T : unmanaged
    {
        var (spec, seed) = declared.Unwrap().Draw!;
        var general = Operators.Random<T>(spec, seed);
        T[] x = Probe.Noise<T>(spec.N), y = Probe.Noise<T>(spec.M);
        Assert.Equal(general.Of(x), declared.Of(x));
        Assert.Equal(general.AdjointOf(y), declared.AdjointOf(y));
        Assert.Equal(general.ToArray(), declared.ToArray());

        // The runtime passes over a kernel that was planned for another length, and the results would not show it.
        bool optimized = typeof(Probe).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled != true;
        Assert.Equal(hasKernel && optimized && Hardware.VectorBits > 0, HoldsKernel(declared.Unwrap()));
    }

    private static bool HoldsKernel(object? part) => part switch
    {
        Kernel => true,
        object[] parts => parts.Any(HoldsKernel),
        _ => part?.GetType().Namespace == "Isometry.Structured"
            && part.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
                .Any(field => HoldsKernel(field.GetValue(part))),
    };

    [Ensemble(Distribution.Hadamard, M = 1, N = 2)]
    private sealed partial class TinyHadamard;

    [Ensemble(Distribution.Hadamard, M = 3, N = 80, RowSubset = [7, 0, 79], Seed = 1)]
    private sealed partial class PaddedHadamard;

    [Ensemble(Distribution.Hadamard, M = 4, N = 8192, Precision = Precision.Double)]
    private sealed partial class LongHadamard;

    [Ensemble(Distribution.Rotation, M = 20, N = 300, Seed = ulong.MaxValue)]
    private sealed partial class Rotation;

    [Ensemble(Distribution.Fourier, M = 1, N = 1)]
    private sealed partial class TinyFourier;

    [Ensemble(Distribution.Fourier, M = 30, N = 840, Complex = true)]
    private sealed partial class RaggedFourier;

    [Ensemble(Distribution.Fourier, M = 10, N = 31, Complex = true, Precision = Precision.Double)]
    private sealed partial class PrimeFourier;

    [Ensemble(Distribution.Fourier, M = 30, N = 300, ColumnSigns = false)]
    private sealed partial class RealFourier;

    [Ensemble(Distribution.Cosine, M = 10, N = 45, Precision = Precision.Double)]
    private sealed partial class Cosine;

    [Ensemble(Distribution.Circulant, M = 10, N = 61)]
    private sealed partial class PaddedCirculant;
}
