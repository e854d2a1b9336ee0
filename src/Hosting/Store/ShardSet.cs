using static System.FormattableString;

namespace Isometry.Hosting;

/// <summary>The logs of one experiment, and what keeps them from being the whole of it.</summary>
internal sealed class ShardSet
{
    private const int MostNamed = 20;

    private ShardSet(IEnumerable<StoredLog> logs)
    {
        // The log that asks for most sets the standard. One with no trial has no say against it.
        StoredLog standard = logs.MaxBy(log => (log.Outcomes.Count > 0, log.Session!.Plan.TrialCount))!;
        Session = standard.Session!;
        Logs = [.. logs.Where(log => log.Outcomes.Count > 0 || log.Session!.Conflict(Session) is null)];
        string[] conflicts =
        [
            .. from log in Logs
               let conflict = log.Session!.Conflict(Session)
               where conflict is not null
               select $"{log.Path} and {standard.Path} have different settings ({conflict})",
        ];
        Problems = [.. (conflicts.Length > 0 ? conflicts : Gaps()).Select(problem => $"{Session.Plan.Name}: {problem}.")];
    }

    public Session Session { get; }

    public IReadOnlyList<StoredLog> Logs { get; }

    /// <summary>Sentences that name each missing, doubled, unfinished or mismatched shard.</summary>
    public IReadOnlyList<string> Problems { get; }

    /// <summary>Reads every experiment in the folders, in the order of their names.</summary>
    public static ShardSet[] Collect(IEnumerable<ResultsFolder> folders) =>
    [
        .. folders.SelectMany(folder => folder.Logs()).Select(path => StoredLog.Read(path)).Where(log => log.Session is not null)
            .GroupBy(log => log.Session!.Plan.Name).OrderBy(logs => logs.Key, StringComparer.Ordinal)
            .Select(logs => new ShardSet(logs)),
    ];

    public FinishedExperiment Finish() => new(
        new ExperimentResult(
            Session.Plan, Logs.SelectMany(log => log.Outcomes.Values).Where(each => Session.Plan.Contains(each.Id))),
        Session.Release,
        [.. Logs.SelectMany(log => log.Machines).Distinct().Order(StringComparer.Ordinal)]);

    private IEnumerable<string> Gaps()
    {
        int count = Session.Shard.Count;
        ILookup<Shard, StoredLog> byShard = Logs.ToLookup(log => log.Session!.Shard);
        Shard[] missing =
            [.. Enumerable.Range(0, count).Select(i => new Shard(i, count)).Where(shard => !byShard.Contains(shard))];
        if (missing.Length > 0)
        {
            string more = missing.Length > MostNamed ? Invariant($" and {missing.Length - MostNamed} more") : "";
            yield return $"missing shard{(missing.Length > 1 ? "s" : "")} {string.Join(", ", missing.Take(MostNamed))}{more}";
        }

        Dictionary<int, int> due = Session.Plan.TrialIds().CountBy(id => Shard.IndexOf(Session.Plan, id, count)).ToDictionary();
        foreach (IGrouping<Shard, StoredLog> copies in byShard.OrderBy(copies => copies.Key.Index))
        {
            int done = copies.First().Outcomes.Keys.Count(Session.Plan.Contains);
            int wanted = due.GetValueOrDefault(copies.Key.Index);
            if (copies.Count() > 1)
            {
                yield return $"shard {copies.Key} is doubled, in {string.Join(" and ", copies.Select(log => log.Path))}";
            }
            else if (done < wanted)
            {
                yield return Invariant(
                    $"shard {copies.Key} is unfinished, with {done} of {wanted} trials; run it again to resume");
            }
        }
    }
}
