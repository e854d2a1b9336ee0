extern alias generator;

using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using static System.FormattableString;

namespace Isometry.Benchmarks;

/// <summary>A project of distinct declarations, over every Euclidean family, with claims that choose M, hold and fail.</summary>
internal sealed class SampleProject : IAnalyzerAssemblyLoader
{
    public const int Declarations = 100;

    private static readonly Assembly Generator = typeof(generator::Isometry.Bounds).Assembly;

    public static AnalyzerFileReference Extensions { get; } = new(Generator.Location, new SampleProject());

    /// <summary>The first file has the declarations, and the last has nothing to do with them.</summary>
    public static CSharpCompilation Create(OptimizationLevel level)
    {
        Distribution[] families = [.. Enum.GetValues<Distribution>().Except([Distribution.Cauchy, Distribution.Stable])];
        (string Rows, string Claim)[] kinds =
        [
            ("", "PreservesDistances(Points = 1000, Epsilon = 0.6)"),
            ("", "RecoversSparse(K = 8)"),
            ("M = 128, ", "PreservesDistances(Points = 1000, Epsilon = 0.5)"),
            ("M = 100, ", "RecoversSparse(K = 8)"),
            ("M = 200, ", "SatisfiesRip(K = 4, Delta = 0.9)"),
        ];
        var classes =
            from index in Enumerable.Range(0, Declarations)
            let kind = kinds[index % kinds.Length]
            select Invariant($"""
                [Ensemble(Distribution.{families[index % families.Length]}, {kind.Rows}N = {700 + (13 * index)}), {kind.Claim}]
                public sealed partial class Matrix{index};
                """);

        string declarations = $"using Isometry;\n{string.Join('\n', classes)}";
        return CSharpCompilation.Create(
            "Sample",
            [CSharpSyntaxTree.ParseText(declarations), CSharpSyntaxTree.ParseText("class Unrelated;")],
            [.. Net100.References.All, ReferenceTo(typeof(Operators)), ReferenceTo(typeof(EnsembleAttribute))],
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: level));
    }

    public void AddDependencyLocation(string fullPath)
    {
    }

    public Assembly LoadFromPath(string fullPath) => Generator;

    private static PortableExecutableReference ReferenceTo(Type type) => MetadataReference.CreateFromFile(type.Assembly.Location);
}
