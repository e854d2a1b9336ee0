using Isometry.Generator.Emit;
using Isometry.Generator.General;
using Isometry.Kernels;
using Microsoft.CodeAnalysis;

namespace Isometry.Generator.Products;

/// <summary>Writes the runtime's tiles for any shape, with the writers that serve declared shapes.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class GeneralTilesGenerator : IIncrementalGenerator
{
    private static readonly Family[] Families =
    [
        new("Multiplying", ProductPlan.TileInputs, _ => true, (code, simd, inputs, vectors) => new MultiplyTileWriter(code, simd, inputs, vectors, null)),
        new("OneVector", 1, _ => true, (code, simd, _, vectors) => new OneVectorTileWriter(code, simd, vectors)),
        new(
            "LookingUp", ProductPlan.TileInputs, simd => ProductPlan.CanLookUp(simd.Bits, simd.ElementBytes),
            (code, simd, inputs, vectors) => new LookUpTileWriter(code, simd, inputs, vectors, null)),
    ];

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterRuntimeOutput(static output =>
        {
            foreach (Family family in Families)
            {
                output.AddSource($"GeneralTiles.{family.Name}.g.cs", Write(family));
            }
        });

    private static string Write(Family family)
    {
        Simd[] widths = [.. Simd.Widths(Precision.Single).Concat(Simd.Widths(Precision.Double)).Where(family.Serves)];
        string ClassOf(Simd simd) => $"{family.Name}{simd.Precision}{simd.Suffix}";

        var code = CodeWriter.ForFile();
        using (KernelNamespace.Open(code, "Isometry.Kernels"))
        using (code.Block($"internal static partial class GeneralTiles"))
        {
            using (code.Block($"public static TileKernel<T> {family.Name}<T>(int bits)"))
            {
                foreach (Simd simd in widths)
                {
                    string supported = simd.IsScalar ? "" : $" && {simd.IsSupported}";
                    code.Line($"if (typeof(T) == typeof({simd.Element}){supported} && bits == {simd.Bits}) return (TileKernel<T>)(object)new {ClassOf(simd)}();");
                }

                code.Line($"throw new PlatformNotSupportedException();");
            }

            foreach (Simd simd in widths)
            {
                using (code.Block($"private sealed class {ClassOf(simd)}() : TileKernel<{simd.Element}>(0, 0, {ProductPlan.Version})"))
                {
                    IEnumerable<TileWriter> tiles =
                        from inputs in Enumerable.Range(1, family.MostInputs)
                        from vectors in Enumerable.Range(1, ProductPlan.TileVectors(simd.Bits))
                        select family.Tile(code, simd, inputs, vectors);
                    TileWriter.WriteKernel(code, simd, [.. tiles]);
                }
            }
        }

        return code.ToString();
    }

    private sealed record Family(string Name, int MostInputs, Func<Simd, bool> Serves, Func<CodeWriter, Simd, int, int, TileWriter> Tile);
}
