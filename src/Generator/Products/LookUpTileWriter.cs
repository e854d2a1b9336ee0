using Isometry.Generator.Emit;
using Isometry.Kernels;
using static System.FormattableString;

namespace Isometry.Generator.Products;

/// <summary>A tile whose panel holds indexes into tables of each input's signed sums.</summary>
internal sealed class LookUpTileWriter(CodeWriter code, Simd simd, int inputs, int vectors, ProductPlan? plan)
    : TileWriter(code, simd, inputs, vectors, plan)
{
    protected override string Cost =>
        Invariant($"For each table: {Inputs} loads, {Vectors} shifts, {Inputs * Vectors} permutes and as many adds.");

    // Only 32 registers leave one free for the constant.
    private bool SharesUnits => Simd.Bits == 512 && Inputs * Vectors > 8;

    private string Permute => Simd switch
    {
        { Bits: 256 } => "Avx2.PermuteVar8x32",
        { Precision: Precision.Single } => "Avx512F.PermuteVar16x32",
        _ => "Avx512F.PermuteVar8x64",
    };

    protected override void WriteSums()
    {
        int indexBits = ProductPlan.IndexBits(Simd.Lanes);
        Code.Line($"ref {Simd.Element} words = ref tile.Panel;");
        Code.Line($"ref {Simd.Element} tables = ref tile.Input;");
        Code.Line($"{Simd.Register} table;");
        if (SharesUnits)
        {
            Code.Gap();
            Code.Line($"// Every other add is a multiply-add by 1: the same result, on units that would otherwise stand idle.");
            Code.Line($"{Simd.Register} one = {Simd.Register}.One;");
        }

        using (Code.Block($"for (nuint left = tile.Depth; left > 0; words = ref Unsafe.Add(ref words, {Vectors * Simd.Lanes}))"))
        {
            for (int vector = 0; vector < Vectors; vector++)
            {
                Code.Line($"var index{vector} = {Simd.Load("words", vector * Simd.Lanes)}.AsInt{8 * Simd.ElementBytes}();");
            }

            Code.Line($"nuint end = left - Math.Min(left, {8 * Simd.ElementBytes / indexBits});");
            using (Code.Block($"do", "} while (--left > end);"))
            {
                WriteTables();
                for (int vector = 0; vector < Vectors; vector++)
                {
                    Code.Line($"index{vector} >>>= {indexBits};");
                }

                Code.Line($"tables = ref Unsafe.Add(ref tables, {Inputs * Simd.Lanes});");
            }
        }
    }

    private void WriteTables()
    {
        for (int input = 0; input < Inputs; input++)
        {
            Code.Line($"table = {Simd.Load("tables", input * Simd.Lanes)};");
            for (int vector = 0; vector < Vectors; vector++)
            {
                string sum = Sum(input, vector), term = $"{Permute}(table, index{Invariant($"{vector}")})";
                bool fused = SharesUnits && ((input * Vectors) + vector) % 2 == 1;
                Code.Line($"{sum} {(fused ? $"= {Simd.MultiplyAdd(term, "one", sum)}" : $"+= {term}")};");
            }
        }
    }
}
