using Microsoft.CodeAnalysis;

namespace Isometry.Tests;

/// <summary>A bad declaration gets one diagnostic, at the place at fault, and no generated code.</summary>
public sealed class InvalidDeclarationTests
{
    private const string Ensemble = "[Ensemble(Distribution.Gaussian, M = 3, N = 4)]";

    [Theory]
    [InlineData("ISO001", "S", $"{Ensemble} class S;")]
    [InlineData("ISO001", "Outer", $"class Outer {{ {Ensemble} partial class S; }}")]
    [InlineData("ISO002", "S", $"{Ensemble} file partial class S;")]
    [InlineData("ISO002", "S", $"file partial class Outer {{ {Ensemble} partial class S; }}")]
    [InlineData("ISO002", "S", $"{Ensemble} static partial class S;")]
    [InlineData("ISO002", "S", $"{Ensemble} abstract partial class S;")]
    [InlineData("ISO002", "S", $"{Ensemble} partial class S<T>;")]
    [InlineData("ISO002", "S", $"{Ensemble} partial record S;")]
    [InlineData("ISO002", "S", $"{Ensemble} partial class S();")]
    [InlineData("ISO002", "S", $"{Ensemble} partial class S {{ public required int Id {{ get; init; }} }}")]
    [InlineData("ISO002", "S", $"class B {{ public B(int id) {{ }} }} {Ensemble} partial class S : B {{ }}", "CS7036")]
    [InlineData("ISO003", "Shared", $"{Ensemble} partial class S {{ public int Shared => 1; }}")]
    [InlineData("ISO003", "N", $"{Ensemble} partial class S {{ class N; }}")]
    [InlineData("ISO003", "Apply",
        $"{Ensemble} partial class S {{ void Apply(System.ReadOnlySpan<float> x, System.Span<float> y) {{ }} }}")]
    [InlineData("ISO003", "S", $"{Ensemble} partial class S {{ public S(ulong seed) {{ }} }}")]
    [InlineData("ISO003", "S", $"{Ensemble} partial class S {{ public S(string name) {{ }} }}")]
    [InlineData("ISO003", "S", $"class B {{ public int Rows => 1; }} {Ensemble} partial class S : B;")]
    [InlineData("ISO013", "RecoversSparse(K = 1)", "[RecoversSparse(K = 1)] partial class S;")]
    public void A_bad_type(string id, string underlined, string source, string? compilerError = null) =>
        AssertRefused(id, underlined, source, compilerError);

    [Theory]
    [InlineData("ISO004", "M = 0", "Distribution.Gaussian, M = 0, N = 4")]
    [InlineData("ISO004", "N = -4", "Distribution.Gaussian, M = 3, N = -4")]
    [InlineData("ISO004", "(Distribution)99", "(Distribution)99, M = 3, N = 4")]
    [InlineData("ISO004", "Precision = (Precision)2", "Distribution.Gaussian, M = 3, N = 4, Precision = (Precision)2")]
    [InlineData("ISO004", "Storage = (Storage)(-1)", "Distribution.Gaussian, M = 3, N = 4, Storage = (Storage)(-1)")]
    [InlineData("ISO004", "Alpha = double.NaN", "Distribution.Stable, M = 3, N = 4, Alpha = double.NaN")]
    [InlineData("ISO004", "Alpha = 2.1", "Distribution.Stable, M = 3, N = 4, Alpha = 2.1")]
    [InlineData("ISO004", "Density = 0", "Distribution.VerySparse, M = 3, N = 4, Density = 0")]
    [InlineData("ISO004", "NonZerosPerColumn = 4", "Distribution.SparseJl, M = 3, N = 4, NonZerosPerColumn = 4")]
    [InlineData("ISO004", "N = int.MaxValue", "Distribution.Fourier, M = 3, N = int.MaxValue")]
    [InlineData("ISO005", "Ensemble(Distribution.Gaussian, M = 3)", "Distribution.Gaussian, M = 3")]
    [InlineData("ISO005", "Ensemble(Distribution.Gaussian, N = 4)", "Distribution.Gaussian, N = 4")]
    [InlineData("ISO005", "Ensemble(Distribution.Stable, M = 3, N = 4)", "Distribution.Stable, M = 3, N = 4")]
    [InlineData("ISO006", "M = 5", "Distribution.Orthogonal, M = 5, N = 4")]
    [InlineData("ISO006", "M = 5", "Distribution.Circulant, M = 5, N = 4")]
    [InlineData("ISO007", "RowSubset = [0, 0]", "Distribution.Cosine, N = 4, RowSubset = [0, 0]")]
    [InlineData("ISO007", "RowSubset = [4]", "Distribution.Cosine, N = 4, RowSubset = [4]")]
    [InlineData("ISO007", "RowSubset = [1]", "Distribution.Cosine, M = 2, N = 4, RowSubset = [1]")]
    public void A_bad_value(string id, string underlined, string arguments) =>
        AssertRefused(id, underlined, $"[Ensemble({arguments})] partial class S;");

    [Theory]
    [InlineData("[Ensemble] partial class S;")]
    [InlineData("[Ensemble(Distribution.] partial class S;")]
    [InlineData("[Ensemble(Distribution.Gaussian, M = , N = 4)] partial class S;")]
    [InlineData("[Ensemble(Distribution.Gaussian, M = Unknown, N = 4)] partial class S;")]
    [InlineData("[Ensemble(Distribution.Gaussian, M = \"3\", N = 4)] partial class S;")]
    [InlineData("[Ensemble(Distribution.Gaussian, M = 3, Columns = 4)] partial class S;")]
    [InlineData("[Ensemble(Distribution.Cosine, N = 4, RowSubset = [Unknown])] partial class S;")]
    [InlineData("[Ensemble(Distribution.Gaussian, N = 4), RecoversSparse(K = )] partial class S;")]
    [InlineData($"{Ensemble} partial struct S;")]
    [InlineData($"{Ensemble} partial class S; {Ensemble} partial class S;")]
    [InlineData($"{Ensemble} partial class")]
    public void Half_typed_code_is_left_to_the_compiler(string source)
    {
        var problems = Build.Of(source).Problems;
        Assert.NotEmpty(problems);
        Assert.All(
            problems, problem => Assert.Equal(("CS", "File1.cs"), (problem.Id[..2], problem.Location.SourceTree?.FilePath)));
    }

    [Fact]
    public void A_generated_constant_is_explained()
    {
        var build = Build.Of(
            $"{Ensemble} partial class First; [Ensemble(Distribution.Gaussian, M = 2, N = First.M)] partial class Second;");
        var problem = Assert.Single(build.Problems);
        Assert.Equal(("ISO014", "N = First.M"), (problem.Id, Build.Underlined(problem)));
    }

    [Fact]
    public void The_runtime_refuses_in_the_same_words()
    {
        (string Attributes, Action Call)[] cases =
        [
            ("Ensemble(Distribution.Gaussian, M = 0, N = 4)", () => Operators.Random<float>(Distribution.Gaussian, 0, 4)),
            ("Ensemble(Distribution.Hadamard, M = 5, N = 4)", () => Operators.Random<float>(Distribution.Hadamard, 5, 4)),
            ("Ensemble(Distribution.Stable, M = 3, N = 4)", () => Operators.Random<float>(Distribution.Stable, 3, 4)),
            ("Ensemble(Distribution.Fourier, N = 4, RowSubset = [1, 1])",
                () => Operators.Random<float>(new EnsembleSpec(Distribution.Fourier, 2, 4) { RowSubset = [1, 1] })),
            ("Ensemble(0, N = 4), RecoversSparse(K = 5)", () => Bounds.StatisticalDimension(4, 5)),
            ("Ensemble(0, N = 4), SatisfiesRip(K = 2, Delta = 1.5)", () => Bounds.GaussianRip(4, 2, 1.5)),
            ("Ensemble(Distribution.Cauchy, N = 4), PreservesDistances(Points = 9, Epsilon = 0.5)",
                () => Bounds.JohnsonLindenstrauss(Distribution.Cauchy, 9, 0.5)),
            ("Ensemble(Distribution.Cauchy, N = 4), SatisfiesStableRip(K = 1, P = 0.5, Delta = 0.5)", () =>
                Bounds.StableRip(1, 0.5, 4, 1, 0.5)),
        ];
        Assert.All(cases, item => Assert.StartsWith(
            Build.Message(Assert.Single(Build.Of($"[{item.Attributes}] partial class S;").Problems)),
            Assert.ThrowsAny<ArgumentException>(item.Call).Message,
            StringComparison.OrdinalIgnoreCase));
    }

    private static void AssertRefused(string id, string underlined, string source, string? compilerError = null)
    {
        var build = Build.Of(source);
        var problem = Assert.Single(build.Problems, problem => problem.Id != compilerError);
        Assert.Equal((id, DiagnosticSeverity.Error, underlined), (problem.Id, problem.Severity, Build.Underlined(problem)));
        Assert.Empty(build.Generated);
    }
}
