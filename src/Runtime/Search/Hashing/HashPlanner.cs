using static System.FormattableString;

namespace Isometry.Search;

/// <summary>Searches widths, hashes and matches for the plan that reaches a recall with the least work for a query.</summary>
internal static class HashPlanner
{
    private const int MostHashes = 24;
    private const int MostTables = 128;
    private const int MostMatches = 6;
    private const int WidthSteps = 48;

    // Rough times of a query's steps. Only their ratios matter.
    private const double HashedElement = 0.06;
    private const double TableVisit = 250;
    private const double BucketEntry = 0.7;
    private const double Candidate = 30;
    private const double CandidateElement = 0.15;

    public static HashPlan Cheapest(DistanceProfile profile, double recall)
    {
        // Where every neighbour is a duplicate, any width finds them, and the other distances set the scale.
        double[] scales = [.. profile.Near.Select(bin => bin.Distance).Where(distance => distance > 0)];
        scales = scales.Length > 0 ? scales : [profile.All.Select(bin => bin.Distance).FirstOrDefault(d => d > 0, 1)];
        double narrowest = scales[0] / 2, widest = scales[^1] * 64;

        (HashPlan? Plan, double Cost) best = (null, double.PositiveInfinity);
        for (int step = 0; step <= WidthSteps; step++)
        {
            double width = narrowest * Math.Pow(widest / narrowest, (double)step / WidthSteps);
            double[] near = Collisions(profile.Near), all = Collisions(profile.All);
            for (int hashes = 1; hashes <= MostHashes; hashes++)
            {
                double[] nearKeys = [.. near.Select(p => Math.Pow(p, hashes))];
                double[] allKeys = [.. all.Select(p => Math.Pow(p, hashes))];
                for (int matches = 1;
                    matches <= MostMatches && FewestTables(profile, nearKeys, matches, recall) is int tables;
                    matches++)
                {
                    var plan = new HashPlan(profile.Metric, width, hashes, tables, matches);
                    double cost = Cost(profile, allKeys, plan);
                    best = cost < best.Cost ? (plan, cost) : best;
                }
            }

            double[] Collisions((double Distance, double Weight)[] bins) =>
                Array.ConvertAll(bins, bin => Collision(profile.Metric, width, bin.Distance));
        }

        return best.Plan
            ?? throw new ArgumentException(Invariant($"No plan of {MostTables} tables has recall {recall}."), nameof(recall));
    }

    /// <summary>The probability that one hash is the same for two vectors.</summary>
    public static double Collision(Metric metric, double width, double distance) =>
        (width / distance) switch
        {
            double.PositiveInfinity => 1,
            double ratio => metric == Metric.Manhattan ? Bounds.CauchyCollision(ratio) : Bounds.GaussianCollision(ratio),
        };

    /// <summary>P(Binomial(trials, p) ≥ successes), to an absolute 10⁻¹⁵ or so. With few successes it is quick.</summary>
    private static double AtLeast(int successes, int trials, double p)
    {
        if (p >= 1)
        {
            return 1;
        }

        // Terms are kept as logarithms, since the first may underflow where later ones do not.
        double term = trials * Math.Log(1 - p), odds = p / (1 - p), fewer = Math.Exp(term);
        for (int i = 1; i < successes; i++)
        {
            term += Math.Log(odds * (trials - i + 1) / i);
            fewer += Math.Exp(term);
        }

        return Math.Max(1 - fewer, 0);
    }

    private static int? FewestTables(DistanceProfile profile, double[] keyCollisions, int matches, double recall)
    {
        if (Recall(profile, keyCollisions, matches, MostTables) < recall)
        {
            return null;
        }

        int tooFew = matches - 1, enough = MostTables;
        while (enough - tooFew > 1)
        {
            int tables = (tooFew + enough) / 2;
            (tooFew, enough) = Recall(profile, keyCollisions, matches, tables) < recall ? (tables, enough) : (tooFew, tables);
        }

        return enough;
    }

    /// <summary>
    /// The mean chance of finding a neighbour, less two standard errors for having looked at only some queries.
    /// </summary>
    private static double Recall(DistanceProfile profile, double[] keyCollisions, int matches, int tables)
    {
        double mean = 0, meanSquare = 0;
        for (int i = 0; i < keyCollisions.Length; i++)
        {
            double found = AtLeast(matches, tables, keyCollisions[i]);
            mean += profile.Near[i].Weight * found;
            meanSquare += profile.Near[i].Weight * found * found;
        }

        return mean - (2 * Math.Sqrt(Math.Max(meanSquare - (mean * mean), 0) / profile.Queries));
    }

    private static double Cost(DistanceProfile profile, double[] keyCollisions, HashPlan plan)
    {
        double perCandidate = Candidate + (CandidateElement * profile.Dimension);
        double cost = plan.Tables * (TableVisit + (HashedElement * plan.Hashes * profile.Dimension));
        for (int i = 0; i < keyCollisions.Length; i++)
        {
            double measuring = AtLeast(plan.Matches, plan.Tables, keyCollisions[i]) * perCandidate;
            cost += profile.All[i].Weight * ((BucketEntry * plan.Tables * keyCollisions[i]) + measuring);
        }

        return cost;
    }
}
