using Isometry.Sparse;

namespace Isometry.Ensembles;

/// <summary>Kane and Nelson's block construction: the rows are cut into s bands, and a column has one entry in each.</summary>
internal sealed class SparseJlColumns(Draw draw) : SparseColumns(draw)
{
    private readonly int bands = draw.Spec.EffectiveNonZerosPerColumn;

    public override double Magnitude => 1 / Math.Sqrt(bands);

    public override int MostPerColumn => bands;

    protected override double MeanPerColumn => bands;

    protected override int Fill(RandomStream random, Span<int> slots)
    {
        for (int band = 0, top = 0; band < bands; band++)
        {
            int bottom = (int)((band + 1L) * Rows / bands);
            slots[band] = Slot(top + random.NextInt32(bottom - top), random.NextSign());
            top = bottom;
        }

        return bands;
    }
}
