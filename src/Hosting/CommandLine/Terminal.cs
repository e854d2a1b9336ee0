using System.Diagnostics;
using System.Globalization;
using Spectre.Console;

namespace Isometry.Hosting;

/// <summary>Where a command speaks. Results go to standard output, and everything else to standard error.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive)
{
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(10);

    public void Print(string line) => Output.WriteLine(Printable(line));

    public void Note(string line) => Error.WriteLine(Printable(line));

    /// <summary>Prints cells in columns, with the first row as their heading.</summary>
    public void PrintColumns(IReadOnlyList<IReadOnlyList<string>> rows, string indent = "")
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (IReadOnlyList<string> row in rows)
        {
            Print(indent + string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    /// <summary>Runs work that calls its argument after each of <paramref name="count"/> trials, from any thread.</summary>
    public void Track(string name, int count, Action<Action> work)
    {
        if (IsInteractive)
        {
            // Spectre's own guess looks at standard input, and would show nothing at all when that is redirected.
            var settings = new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(Error),
                Interactive = InteractionSupport.Yes,
                Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            };
            AnsiConsole.Create(settings).Progress()
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(context =>
                {
                    ProgressTask task = context.AddTask(Markup.Escape(Printable(name)), maxValue: count);
                    work(() => task.Increment(1));
                });
            return;
        }

        var clock = Stopwatch.StartNew();
        var gate = new Lock();
        TimeSpan lastLine = TimeSpan.Zero;
        int done = 0;
        work(() =>
        {
            lock (gate)
            {
                if (++done == count || clock.Elapsed - lastLine > LineInterval)
                {
                    lastLine = clock.Elapsed;
                    string time = done == count ? $"in {Spell(lastLine)}" : $"{Spell(lastLine * (count - done) / done)} left";
                    Note(string.Create(CultureInfo.InvariantCulture, $"{name}: {done} of {count} trials, {time}"));
                }
            }
        });
    }

    private static string Spell(TimeSpan time) => time.TotalMinutes < 1
        ? string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.0} s")
        : string.Create(CultureInfo.InvariantCulture, $"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}");

    /// <summary>Names and paths are the user's text, and must not steer the terminal.</summary>
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
