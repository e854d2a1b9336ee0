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
    private const int MostRefinements = 2000;
    private const double Shrink = 0.7;
    private const double Median = 0.5;
    private const double HighLevel = 0.85;
    private const double Widening = 3;

    // A sweep tries every column if it can within this many entries, and otherwise those with the steepest gradient.
    private const int SweptEntries = 1 << 18;
    private const int FewestSwept = 64;

    private readonly int limit = job.Limit(Budget), largestSupport = Math.Max(k ?? 1, job.A.Rows / 2);

    // The final τ: the best of n columns gains about ln n from noise alone.
    private readonly double price = (2 * Math.Log(job.A.Columns)) + 2;
    private readonly double[] influence = new double[job.Y.Length], gradient = new double[job.X.Length];
    private double[] best = [];
    private double bestScore;

    public IEnumerable<Correlation<double>> Solve()
    {
        if (job.StopsOnResidual(job.Norm))
        {
            yield break;
        }

        using var fit = new LorentzianFit(job);
        double unexplained = fit.EstimateScale(Median);
        fit.Load([.. job.X], largestSupport);
        Explore(fit, wide: false);

        // A narrow κ can fail in two ways. It wastes rows when the residual is a sum of many columns, and with few distinct
        // entries a wrong fit can zero most residuals, and κ with them.
        double left = fit.EstimateScale(Median);
        if (4 * left > unexplained || fit.EstimateScale(HighLevel) > 4 * left)
        {
            Explore(fit, wide: true);
        }

        Settle(fit);
    }

    /// <summary>Adds columns until that stops paying, and goes back to the best estimate so far.</summary>
    private void Explore(LorentzianFit fit, bool wide)
    {
        for (int idle = 0; ;)
        {
            Refit(fit, wide);
            double score = Score(fit);
            if (score < bestScore - 1 || best.Length == 0)
            {
                (best, bestScore, idle) = ([.. job.X], score, 0);
            }

            job.Report(0.9 * Math.Max((double)idle / Patience, (double)fit.Support.Count / largestSupport));
            bool exhausted = idle >= (wide ? 2 : 1) * Patience || fit.Support.Count >= largestSupport;
            if (exhausted || fit.IsExact || !job.NextIteration(limit - (limit / 4)))
            {
                fit.Load(best, largestSupport);
                return;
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

            Refit(fit, wide);
            while (fit.Weakest() is var (cost, position) && cost < Math.Min(price, threshold / 2))
            {
                fit.RemoveAt(position);
            }

            idle += threshold < price / (wide ? 2 * Widening : 2) || fit.Support.Count <= before ? 1 : 0;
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
            Refit(fit, wide: false);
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
        job.Stop = StopReason.Stalled;
        for (int count = 0; count < MostRefinements && job.Stop == StopReason.Stalled; count++)
        {
            job.Stop = fit.Refine() <= negligible ? StopReason.StableSupport : job.Stop;
        }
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
        var gains = tried.Except(fit.Support).Select(index => (index, fit.Myriad(index, loss).Gain));
        return [.. gains.OrderByDescending(pair => pair.Gain)];
    }

    /// <summary>Fits the coefficients and κ in turn, roughly.</summary>
    private void Refit(LorentzianFit fit, bool wide)
    {
        for (int count = 0; count < 30; count++)
        {
            double before = fit.Scale;
            fit.Scale = wide ? Widening * Math.Max(NarrowScale(fit), fit.EstimateScale(HighLevel)) : NarrowScale(fit);
            if (fit.Refine() < 0.1 && fit.Scale > 0.95 * before)
            {
                return;
            }
        }
    }

    /// <summary>Minus the log-likelihood, with κ from the median, plus the price of the columns.</summary>
    private double Score(LorentzianFit fit)
    {
        double working = fit.Scale;
        fit.Scale = NarrowScale(fit);
        double score = fit.Loss() + (job.A.Rows * Math.Log(fit.Scale)) + (price * fit.Support.Count);
        fit.Scale = working;
        return score;
    }

    private double NarrowScale(LorentzianFit fit) => Math.Max(fit.EstimateScale(Median), KnownScale() ?? 0);

    private double? KnownScale() => noiseScale is { } scale ? Math.Clamp(scale / job.Unit, 1e-150, 1e150) : null;
}
