namespace Isometry.Benchmarks;

/// <summary>What knowing the shape buys: generated kernels against the general ones, which Debug builds use too.</summary>
internal static class SpecialisationSuite
{
    private const int SmallBatch = 1000;

    public static void Run(Bench bench)
    {
        foreach (Shape shape in Shape.All)
        {
            Compare(bench, $"Gaussian, {shape}", shape.Gaussian, shape.Vectors);
            Compare(bench, $"Rademacher, {shape}", shape.Rademacher, shape.Vectors);
        }

        ILinearOperator<float>[] small = [Gaussian8.Shared, Gaussian64.Shared, Gaussian128.Shared, Gaussian1000.Shared];
        foreach (var op in small)
        {
            Compare(bench, $"Gaussian, {SmallBatch} × {op.Columns} → {op.Rows}", () => op, SmallBatch);
            Compare(bench, $"One vector, Gaussian {op.Rows} × {op.Columns}", () => op, 1);
        }
    }

    private static void Compare(Bench bench, string work, Func<ILinearOperator<float>> draw, int vectors)
    {
        if (!bench.Wants(work))
        {
            return;
        }

        LinearOperator<float> generated = draw().Unwrap();
        LinearOperator<float> general = Operators.Random<float>(generated.Draw!.Spec, generated.Draw.Seed).Unwrap();
        float[] xs = Inputs.Gaussian<float>(vectors * general.Columns);
        float[] ours = new float[vectors * general.Rows], theirs = new float[ours.Length];
        Action Bind(LinearOperator<float> op, float[] ys) => vectors == 1 ? () => op.Apply(xs, ys) : () => op.ApplyBatch(xs, ys);

        Bind(generated, ours)();
        Bind(general, theirs)();
        Bench.Agree<float>(ours, theirs, Races.Tolerance<float>(), work);
        bench.Compare(work, Bind(generated, ours), Contender.Of("general", Bind(general, ours)));
    }
}
