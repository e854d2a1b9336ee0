namespace Isometry.Recovery;

/// <summary>
/// Coordinate descent on the Lorentzian loss plus τ‖x‖₀ (Ramirez, Arce, Otero, Paredes and Sadler 2012). A coordinate takes
/// its weighted myriad if that gains more than τ. An iteration is one sweep.
/// </summary>
/// <remarks>
/// While much of the signal is still in the residual, a true column gains little more than a false one. So the search first
/// lets τ follow the gains down, past its final value, and then settles from the most likely estimate that it met.
/// </remarks>
internal sealed class MyriadDescent(Job<double> job, int? k, double? noiseScale)
{
    private const int Budget = 500;
    private const int Patience = 8;
    private const double Shrink = 0.7;

    // A sweep tries every column if it can within this many entries, and otherwise those with the steepest gradient.
    private const int SweptEntries = 1 << 18;
    private const int FewestSwept = 64;

    private readonly int limit = job.Limit(Budget), largestSupport = Math.Max(k ?? 1, job.A.Rows / 2);

    // The final τ: the best of n columns gains about ln n from noise alone.
    private readonly double price = (2 * Math.Log(job.A.Columns)) + 2;
    private readonly double[] influence = new double[job.Y.Length], gradient = new double[job.X.Length];

    public IEnumerable<Correlation<double>> Solve()
    {
        if (job.StopsOnResidual(job.Norm))
        {
            yield break;
        }

        using var fit = new LorentzianFit(job);
        fit.Load([.. job.X], largestSupport);
        fit.Load(Explore(fit), largestSupport);
        Settle(fit);
    }

    private double[] Explore(LorentzianFit fit)
    {
        double[] best = [];
        double bestScore = double.PositiveInfinity;
        for (int idle = 0; ;)
        {
            Refit(fit);
            double score = fit.Loss() + (job.A.Rows * Math.Log(fit.Scale)) + (price * fit.Support.Count);
            if (score < bestScore - 1 || best.Length == 0)
            {
                (best, bestScore, idle) = ([.. job.X], score, 0);
            }

            job.Report(0.9 * Math.Max((double)idle / Patience, (double)fit.Support.Count / largestSupport));
            if (idle >= Patience || fit.Support.Count >= largestSupport || fit.IsExact || !job.NextIteration(limit - (limit / 4)))
            {
                return best;
            }

            var candidates = Sweep(fit);
            double threshold = Shrink * candidates.FirstOrDefault().Gain;
            int before = fit.Support.Count;
            foreach (var (index, _) in candidates.Take(Math.Min(1 + (before / 3), largestSupport - before)))
            {
                if (fit.Myriad(index, fit.Loss()) is var (value, gain) && gain > threshold)
                {
                    fit.Add(index, value);
                }
            }

            Refit(fit);
            while (fit.Weakest() is var (cost, position) && cost < Math.Min(price, threshold / 2))
            {
                fit.RemoveAt(position);
            }

            idle += threshold < price / 2 || fit.Support.Count <= before ? 1 : 0;
        }
    }

    /// <summary>Descends at the final τ until no column is worth adding and none is worth removing.</summary>
    private void Settle(LorentzianFit fit)
    {
        // A known k stands in for the price, but a column must still do something.
        double threshold = k is null ? price : 1;
        var removed = new HashSet<int>();
        while (true)
        {
            Refit(fit);
            fit.Scale = KnownScale() ?? fit.Scale;
            if (fit.Weakest() is var (cost, position) && (cost < threshold || fit.Support.Count > k))
            {
                removed.Add(fit.Support[position]);
                fit.RemoveAt(position);
                continue;
            }

            if (!job.NextIteration(limit))
            {
                return;
            }

            // A column does not come back, which could otherwise go on for ever as κ moves.
            var (index, gain) = fit.Support.Count < (k ?? largestSupport)
                ? Sweep(fit).FirstOrDefault(candidate => !removed.Contains(candidate.Index))
                : default;
            if (!(gain > threshold))
            {
                break;
            }

            fit.Add(index, fit.Myriad(index, fit.Loss()).Value);
        }

        double negligible = job.Tolerance * Math.Sqrt(job.A.Rows);
        job.Stop = Enumerable.Range(0, 2000).Any(_ => fit.Refine() <= negligible) ? StopReason.StableSupport : StopReason.Stalled;
    }

    /// <summary>The columns outside the support, by what each would gain, best first.</summary>
    private (int Index, double Gain)[] Sweep(LorentzianFit fit)
    {
        IEnumerable<int> tried = Enumerable.Range(0, job.A.Columns);
        if (job.A.Entries > SweptEntries)
        {
            fit.Influence(influence);
            job.A.ApplyAdjointCore(influence, gradient);
            tried = Supports.Largest<double>(gradient, Math.Max(FewestSwept + fit.Support.Count, SweptEntries / job.A.Rows));
        }

        double loss = fit.Loss();
        return [.. tried.Except(fit.Support).Select(index => (index, fit.Myriad(index, loss).Gain)).OrderByDescending(pair => pair.Gain)];
    }

    /// <summary>Fits the coefficients and κ in turn, roughly.</summary>
    private void Refit(LorentzianFit fit)
    {
        for (int count = 0; count < 30; count++)
        {
            double before = fit.Scale;
            fit.Scale = Math.Max(fit.EstimateScale(), KnownScale() ?? 0);
            if (fit.Refine() < 0.1 && fit.Scale > 0.95 * before)
            {
                return;
            }
        }
    }

    private double? KnownScale() => noiseScale is { } scale ? Math.Clamp(scale / job.Unit, 1e-150, 1e150) : null;
}
