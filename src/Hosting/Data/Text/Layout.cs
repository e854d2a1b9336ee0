using static System.FormattableString;
using static Isometry.Data.Wording;

namespace Isometry.Data;

/// <summary>
/// Where the table of a text file starts, and what its columns are called. A row that might be data is never passed over:
/// it is read, and refused if it is faulty.
/// </summary>
internal sealed class Layout
{
    private readonly Source _source;
    private readonly DataFileOptions _options;
    private readonly List<SampleRow> _rows;
    private readonly int _width;
    private readonly bool[] _numeric;

    public Layout(Source source, DataFileOptions options, List<string> notes)
    {
        (_source, _options) = (source, options);
        var sample = new Sample(source, options);
        Separator = sample.ChooseSeparator(options);
        _rows = sample.Split(Separator);
        SampleRow[] usual = _rows.Where(row => row.HasNumber).GroupBy(row => row.Cells.Length)
            .MaxBy(group => (group.Count(), group.Key))?.ToArray() ?? throw NoNumbers();
        _width = usual[0].Cells.Length;
        _numeric =
            [.. Enumerable.Range(0, _width).Select(column => 2 * usual.Count(row => row.IsNumber(column)) >= usual.Length)];

        (SampleRow? header, int start) = FindStart();
        Body = _rows[start..];
        if (Body.Count == 0)
        {
            throw source.Error("there is no data below the header.", header?.Line);
        }

        notes.AddRange(_rows[..start].Where(row => row != header).Select(row =>
            Invariant($"Line {row.Line} was passed over as a heading: {Quote(string.Join(' ', row.Cells).Trim())}.")));
        header ??= options.Header == false ? null : CommentedHeader(sample);
        HeaderLine = header?.Line;
        Names = header is null ? [] : NamesIn(header);
        Width = header is null ? _width : Names.Length;
        if (header is null)
        {
            RefuseNumberedColumns(notes);
            RefuseLoneDecimalComma(sample);
        }
        else if (header.HasNumber && options.Header is null)
        {
            notes.Add(Invariant($"Line {header.Line} was read as column names, though some are numbers."));
        }
    }

    public char Separator { get; }

    /// <summary>The first rows of data.</summary>
    public List<SampleRow> Body { get; }

    /// <summary>A name for each column, or none.</summary>
    public string[] Names { get; }

    public int? HeaderLine { get; }

    public int Width { get; }

    private (SampleRow? Header, int Start) FindStart()
    {
        // Above a header, a short row with a number is a detail such as "Samples: 40". Anywhere else it is a faulty row.
        int firstFull = _rows.FindIndex(row => row.Cells.Length >= _width && MayBeData(row));
        int lastHeading = _rows[..(firstFull < 0 ? _rows.Count : firstFull)].FindLastIndex(CouldBeHeader);
        if (_options.Header == false)
        {
            return (null, _rows.FindIndex(row => row.HasNumber || MayBeData(row) || row.Cells.Length == _width));
        }

        int start = _rows.FindIndex(lastHeading + 1, MayBeData);
        start = start < 0 ? _rows.Count : start;
        if (lastHeading < 0)
        {
            return _options.Header == true && start < _rows.Count ? (_rows[start], start + 1) : (null, start);
        }

        // Of rows of groups, names and units, the names are the fullest, and come before the units. One column has only titles.
        IEnumerable<SampleRow> headings = _rows[..start].Where(CouldBeHeader);
        return ((_width == 1 ? headings.Reverse() : headings).MaxBy(row =>
            (row.Cells.Length == _width, row.Cells.Skip(1).Count(cell => cell.Length > 0))), start);
    }

    /// <summary>Whether numbers, or what stands for them, are not outnumbered by words in the columns of numbers.</summary>
    private bool MayBeData(SampleRow row)
    {
        string[] cells = [.. row.Cells.Take(_width).Where((cell, column) => _numeric[column] && cell.Length > 0)];
        int numbers = cells.Count(cell => Numbers.IsNumber(cell) || Numbers.IsMissing(cell));

        // 400nm may be a name among others like it; beside a number, or alone, it is more likely a slip.
        int slips = numbers > 0 || _width == 1 ? cells.Count(cell => Numbers.Resembles(cell) && !Numbers.IsNumber(cell)) : 0;
        return numbers + slips > 0 && 2 * (numbers + slips) >= cells.Length && !IsNumberedHeader(row);
    }

    private bool CouldBeHeader(SampleRow row) =>
        !MayBeData(row) && (row.Cells.Length == _width || LacksFirstName(row) || (Separator != ' ' && row.Cells.Length > 1));

    /// <summary>As in "id,400,410", or pandas' ",0,1,2".</summary>
    private bool IsNumberedHeader(SampleRow row) =>
        _options.Header != false && row.Cells.Length == _width && _width > 1 && row == _rows.Find(first => first.HasNumber)
        && (row[0].Length == 0 ? Numbers.Count(row.Cells.Skip(1), 0) && _rows[^1][0].Length > 0
            : ColumnRoles.IsUsualLabelName(row[0]) && _rows.Count(other => other[0] == row[0]) == 1
                && _rows.Find(first => first.Cells.Length == _width) == row);

    /// <summary>R's write.table gives the column of row names no name.</summary>
    private bool LacksFirstName(SampleRow header) =>
        header.Cells.Length == _width - 1 && _width > 2
        && (!_numeric[0] || Numbers.Count(_rows.Where(row => row.Line > header.Line).Select(row => row[0]), 1));

    private string[] NamesIn(SampleRow header) =>
        header.Cells.Length >= _width ? header.Cells
        : LacksFirstName(header) ? ["", .. header.Cells]
        : throw _source.Error(
            Invariant($"the header has {header.Cells.Length} names for {_width} columns. For a title, set {SkipLines}."),
            header.Line);

    private SampleRow? CommentedHeader(Sample sample) =>
        sample.CommentAbove(Body[0].Line, Separator) is { HasNumber: false } comment && comment.Cells.Length == _width
            ? comment
            : null;

    /// <summary>A data frame with no names is saved under the header 0, 1, 2.</summary>
    private void RefuseNumberedColumns(List<string> notes)
    {
        if (_options.Header is not null || Body.Count < 2 || !Numbers.Count(Body[0].Cells, 0))
        {
            return;
        }

        if (Body[0].Cells.Length >= 3)
        {
            throw _source.Error(
                $"the row 0, 1, 2, … could be data or column names. Set {Header} to true or false.", Body[0].Line);
        }

        if (Body[1].Cells.Any(cell => cell.Contains('.')))
        {
            notes.Add(Invariant($"Line {Body[0].Line} was read as data. If it numbers the columns, set {Header} to true."));
        }
    }

    private void RefuseLoneDecimalComma(Sample sample)
    {
        if (Separator == ',' && _options is { Separator: null, DecimalMark: null }
            && sample.LoneDecimalComma(Body[0].Line) is var (line, text))
        {
            throw _source.Error(
                $"{Quote(text)} could be two numbers or one. Set {Wording.Separator} or {DecimalMark} to comma.", line, 1);
        }
    }

    private DataFileException NoNumbers() =>
        _rows.Count < 2
            ? _source.Error("the file has no rows of numbers.")
            : _source.Error(
                $"{Quote(_rows[1][0])} is not a number, and no row near it has one. Check {Wording.Separator} and {SkipLines}.",
                _rows[1].Line, 1);
}
