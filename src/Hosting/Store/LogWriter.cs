using System.Diagnostics;
using System.Text;
using Isometry.Trials;

namespace Isometry.Hosting;

/// <summary>Appends to a log. Each record reaches the system in one unbuffered write, so a killed process loses none.</summary>
internal sealed class LogWriter : IDisposable
{
    /// <summary>The most work that a power cut can undo.</summary>
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(10);

    private readonly FileStream file;
    private readonly Lock gate = new();
    private long lastSync = Stopwatch.GetTimestamp();
    private IOException? failure;

    /// <summary>Opens a log, and cuts it to its first <paramref name="keep"/> bytes.</summary>
    public LogWriter(string path, long keep)
    {
        file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
        file.SetLength(keep);
        file.Position = keep;
    }

    public long Length => file.Position;

    public void Append(Session session)
    {
        byte[] heading = file.Position == 0 ? Encoding.ASCII.GetBytes(LogLine.Heading + "\n") : [];
        Append([.. heading, .. LogLine.Encode(json => LogRecords.Write(json, session))]);
    }

    public void Append(TrialOutcome outcome) => Append(LogLine.Encode(json => LogRecords.Write(json, outcome)));

    public void Sync() => file.Flush(flushToDisk: true);

    public void Dispose() => file.Dispose();

    private void Append(byte[] line)
    {
        lock (gate)
        {
            // After a failed write the file may end in half a line, which the next record must not be joined to.
            if (failure is not null)
            {
                throw failure;
            }

            try
            {
                file.Write(line);
                if (Stopwatch.GetElapsedTime(lastSync) > SyncInterval)
                {
                    Sync();
                    lastSync = Stopwatch.GetTimestamp();
                }
            }
            catch (Exception cause) when (cause is IOException or ArgumentOutOfRangeException)
            {
                // .NET reports a file-size limit as an argument error.
                throw failure = new IOException($"Cannot store a trial in {file.Name}: {cause.Message}", cause);
            }
        }
    }
}
