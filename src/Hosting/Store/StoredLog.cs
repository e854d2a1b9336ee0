using System.Buffers;
using System.Text;
using System.Text.Json;
using Isometry.Trials;

namespace Isometry.Hosting;

/// <summary>What one shard's log holds. A torn last line and damaged trials are passed over: a rerun makes them again.</summary>
internal sealed class StoredLog
{
    private StoredLog(string path) => Path = path;

    public string Path { get; }

    /// <summary>The latest session, or null if the run was stopped before its first was written.</summary>
    public Session? Session { get; private set; }

    public Dictionary<TrialId, TrialOutcome> Outcomes { get; } = [];

    /// <summary>The machines that ran the trials.</summary>
    public HashSet<string> Machines { get; } = [];

    /// <summary>The bytes up to the end of the last whole line.</summary>
    public long WholeLength { get; private set; }

    public int DamagedLines { get; private set; }

    /// <summary>
    /// Reads a log, or only as far as <paramref name="mostTrials"/>. A file that does not exist is an empty log.
    /// </summary>
    public static StoredLog Read(string path, int mostTrials = int.MaxValue)
    {
        var log = new StoredLog(path);
        foreach (ReadOnlyMemory<byte> line in File.Exists(path) ? WholeLines(path) : [])
        {
            log.Take(line.TrimEnd((byte)'\r'));
            log.WholeLength += line.Length + 1;
            if (log.Outcomes.Count >= mostTrials)
            {
                break;
            }
        }

        return log;
    }

    private static IEnumerable<ReadOnlyMemory<byte>> WholeLines(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var line = new ArrayBufferWriter<byte>();
        var block = new byte[1 << 16];
        for (int count; (count = file.Read(block)) > 0;)
        {
            int start = 0;
            for (int end; (end = Array.IndexOf(block, (byte)'\n', start, count - start)) >= 0; start = end + 1)
            {
                line.Write(block.AsSpan(start..end));
                yield return line.WrittenMemory;
                line.ResetWrittenCount();
            }

            line.Write(block.AsSpan(start..count));
        }
    }

    private void Take(ReadOnlyMemory<byte> line)
    {
        if (WholeLength == 0)
        {
            RequireHeading(Encoding.ASCII.GetString(line.Span));
            return;
        }

        try
        {
            using JsonDocument? record = LogLine.Decode(line);
            if (record is null)
            {
                DamagedLines++;
            }
            else if (LogRecords.IsSession(record.RootElement))
            {
                Take(LogRecords.ReadSession(record.RootElement));
            }
            else
            {
                Take(LogRecords.ReadOutcome(record.RootElement));
            }
        }
        catch (Exception cause) when (cause is JsonException or KeyNotFoundException or FormatException or ArgumentException
            or InvalidOperationException)
        {
            throw Unreadable($"it has a record that this release does not understand ({cause.Message})");
        }
    }

    private void Take(Session session) => Session = Outcomes.Count > 0 && Session?.Conflict(session) is { } conflict
        ? throw Unreadable($"it joins runs with different settings ({conflict})")
        : session;

    private void Take(TrialOutcome outcome)
    {
        Machines.Add(Session?.Machine ?? throw Unreadable("the line with its settings is damaged"));
        if (Session.Plan.Contains(outcome.Id) && Session.Shard.Owns(Session.Plan, outcome.Id))
        {
            Outcomes.TryAdd(outcome.Id, outcome);
        }
    }

    private void RequireHeading(string line)
    {
        if (line != LogLine.Heading)
        {
            throw Unreadable(line.StartsWith(LogLine.HeadingStart, StringComparison.Ordinal)
                ? $"it is in format {line[LogLine.HeadingStart.Length..].TrimEnd('}')}, and this release reads format 1"
                : "it is not a log of trials");
        }
    }

    private BadInputException Unreadable(string reason) => new($"Cannot use {Path}: {reason}. It was left as it is.");
}
