namespace Isometry.Reports;

/// <summary>Everything that a report says. Every string in a page is plain text, never markup.</summary>
internal sealed record Page(string Title, IReadOnlyList<Section> Sections)
{
    public string? Subtitle { get; init; }

    /// <summary>What holds for the whole run: its settings, the versions and the CPU.</summary>
    public IReadOnlyList<Fact> Facts { get; init; } = [];
}

internal sealed record Fact(string Name, string Value);

/// <summary>One experiment. Its parts appear in the order of the properties.</summary>
internal sealed record Section(string Title)
{
    public string? Description { get; init; }

    public IReadOnlyList<Fact> Facts { get; init; } = [];

    public IReadOnlyList<Verdict> Verdicts { get; init; } = [];

    public IReadOnlyList<Chart> Charts { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<Table> Tables { get; init; } = [];
}

internal sealed record Verdict(Outcome Outcome, string Text);

/// <summary>Ordered by urgency: the overview shows a section's highest.</summary>
internal enum Outcome
{
    Passed,
    Undecided,
    Failed,
}

/// <summary>Cells that are already formatted. A long table starts folded.</summary>
internal sealed record Table(string Caption, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows);
