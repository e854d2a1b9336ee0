namespace Isometry.Tests;

public sealed class CallTests
{
    [Theory]
    [InlineData("op.Apply(new float[7], y);", "x has 7 elements, but must have 8.")]
    [InlineData("op.Apply(y: new float[S.N], x: x);", "y has 8 elements, but must have 3.")]
    [InlineData("S.Shared.ApplyAdjoint([1, 2], x);", "y has 2 elements, but must have 3.")]
    [InlineData("float[] z = { 1 }; op.Apply(z.AsSpan(), y);", "x has 1 elements, but must have 8.")]
    [InlineData("Span<float> z = stackalloc float[4]; op.Apply(x, z);", "y has 4 elements, but must have 3.")]
    [InlineData("op.Apply(x.AsSpan(1, 9), y);", "x has 9 elements, but must have 8.")]
    [InlineData("op.ApplyBatch(new float[12], y);", "xs has 12 elements, which is not a whole number of vectors of length 8.")]
    [InlineData("op.ApplyBatch(new float[16], new float[9]);", "ys has 9 elements, but must have 6.")]
    [InlineData("Recover.BasisPursuit(op, new float[S.N]);", "y has 8 elements, but must have 3.")]
    [InlineData("Recover.Omp(op, y, 4);", "k = 4 is more than the 3 rows")]
    [InlineData("Recover.Htp(S.Shared, y, k: 0);", "k = 0 must be at least 1.")]
    [InlineData("Rip.Exact(new S(1), S.N + 1);", "k = 9 is more than the 8 columns")]
    public void A_constant_that_cannot_work_is_flagged(string statements, string message)
    {
        var warning = Assert.Single(Compile(statements).Problems);
        Assert.Equal(message.StartsWith('k') ? "ISO026" : "ISO027", warning.Id);
        Assert.StartsWith(message, Build.Message(warning), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("op.Apply(new float[8], new float[3]); op.ApplyBatch([], []); op.ApplyBatch(new float[16], new float[6]);")]
    [InlineData("var z = new float[1]; op.Apply(z = x, y); op.Apply(z, y);")]
    [InlineData("var z = new float[1]; Array.Resize(ref z, 8); op.Apply(z, y);")]
    [InlineData("var z = new float[1]; Action grow = () => (z, _) = (x, 0); grow(); op.Apply(z, y);")]
    [InlineData("var z = new float[1]; ref var alias = ref z; alias = x; op.Apply(z, y);")]
    [InlineData("op.Apply([.. x], y); op.Apply(new float[9].AsSpan(1), y); op.Apply(new float[9].AsSpan()[1..], y);")]
    [InlineData("Rip.Bracket(op, 4); Recover.Omp(op, y, 3); Recover.Omp(Operators.Dense<float>(x, 1, 8), y, 9);")]
    public void What_may_be_right_is_not_flagged(string statements) => Assert.Empty(Compile(statements).Problems);

    private static Build Compile(string statements) => Build.Of($$"""
        using System;
        [Ensemble(Distribution.Gaussian, M = 3, N = 8)] partial class S;
        class Program { void Use(S op, float[] x, float[] y) { {{statements}} } }
        """);
}
