
namespace Isometry.Hosting;

/// <summary>Gathers the logs of shards in one folder, if they make whole experiments, and reports on them.</summary>
internal static class MergeCommand
{
    public static ExitCode Execute(IReadOnlyList<ResultsFolder> sources, ResultsFolder destination, Publisher publisher)
    {
        ShardSet[] sets = Collect(sources);
        if (sets.Any(set => set.Problems.Count > 0))
        {
            return publisher.Refuse(sets);
        }

        (StoredLog Log, string Copy)[] moves =
        [
            .. from set in sets
               from log in set.Logs
               let copy = destination.LogOf(set.Session.Plan.Name, log.Session!.Shard)
               where Path.GetFullPath(copy) != Path.GetFullPath(log.Path)
               select (log, copy),
        ];
        foreach (ShardSet set in sets)
        {
            destination.RequireRoomFor(set.Session);
        }

        foreach (var (log, copy) in moves)
        {
            ResultsFolder.RequireKept(StoredLog.Read(copy), log.Session!);
        }

        foreach (var (log, copy) in moves)
        {
            using IDisposable exclusive = destination.Lock(log.Session!.Shard);
            using var original =
                new FileStream(log.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            AtomicFile.Write(copy, original.CopyTo);
        }

        return publisher.Publish(
            destination, ShardSet.Collect([destination]), judged: name => sets.Any(set => set.Session.Plan.Name == name));
    }

    public static ShardSet[] Collect(IReadOnlyList<ResultsFolder> sources)
    {
        if (sources.FirstOrDefault(source => !Directory.Exists(source.Root)) is { } absent)
        {
            throw new BadInputException($"There is no folder {absent.Root}.");
        }

        return ShardSet.Collect(sources) is { Length: > 0 } sets
            ? sets
            : throw new BadInputException(
                $"No trials are stored in {string.Join(", ", sources.Select(source => source.Root))}.");
    }
}
