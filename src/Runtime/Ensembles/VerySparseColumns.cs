using Isometry.Sampling;
using Isometry.Sparse;

namespace Isometry.Ensembles;

/// <summary>Li, Hastie and Church's very sparse matrix. Geometric gaps jump over the zeros, so they cost nothing to draw.</summary>
internal sealed class VerySparseColumns(Draw draw) : SparseColumns(draw)
{
    private readonly double density = draw.Spec.EffectiveDensity;
    private readonly double rate = draw.Spec.EffectiveDensity < 1
        ? Math.Abs(PortableMath.Ln(1 - draw.Spec.EffectiveDensity))
        : double.PositiveInfinity;

    // The cap is met only at densities that draw no entry, where an infinite size would turn the empty sums into NaN.
    public override double Magnitude => Math.Min(float.MaxValue, 1 / Math.Sqrt(density * Rows));

    public override int MostPerColumn => Rows;

    protected override double MeanPerColumn => density * Rows;

    protected override int Fill(RandomStream random, Span<int> slots)
    {
        int count = 0;
        for (double row = Gap(random); row < Rows; row += 1 + Gap(random))
        {
            slots[count++] = Slot((int)row, random.NextSign());
        }

        return count;
    }

    private double Gap(RandomStream random) => Math.Floor(-PortableMath.Ln(random.NextDouble()) / rate);
}
