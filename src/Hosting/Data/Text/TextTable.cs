using System.Numerics;
using Isometry.Numerics;
using static System.FormattableString;
using static Isometry.Data.Wording;

namespace Isometry.Data;

/// <summary>Reads delimited text: finds the layout, the columns and the decimal mark, then holds every row to them.</summary>
internal sealed class TextTable<T>
    where T : unmanaged
{
    private const char Undecodable = '\uFFFD';

    private readonly Source _source;
    private readonly Layout _layout;
    private readonly ColumnRoles _roles;
    private readonly Numbers _numbers;
    private readonly List<string> _notes = [];
    private readonly List<T> _values = [];
    private readonly List<string>[] _labels;
    private int _lastLine;
    private int? _firstGap;
    private bool _lastIsSummary;

    private TextTable(Source source, DataFileOptions options)
    {
        _source = source;
        _layout = new Layout(source, options, _notes);
        _roles = new ColumnRoles(source, _layout, options, _notes);
        char mark = options.DecimalMark ?? DecimalMarks.Find(source, options, _layout, _roles.Data);
        _numbers = new Numbers(mark, MarkIsCertain: options.DecimalMark is not null, Element<T>.IsSingle);
        _labels = [.. _roles.Labels.Select(_ => new List<string>())];
        _lastLine = _layout.HeaderLine ?? (_layout.Body[0].Line - 1);
    }

    public static DataMatrix<T> Read(Source source, DataFileOptions options)
    {
        var table = new TextTable<T>(source, options);
        using StreamReader text = source.OpenText(options, last: true);
        using var rows = new TextRows(source, text, table._layout.Separator, table._layout.Body[0].Line - 1);
        while (rows.MoveNext())
        {
            table.Add(rows);
        }

        return rows.OpenQuote is { } line ? throw source.Error("a quote is opened and never closed.", line) : table.Finish();
    }

    private void Add(TextRows row)
    {
        if (row.Count > _layout.Width)
        {
            string problem = Invariant($"the row has {row.Count} cells, but the table has {_layout.Width} columns.");
            throw _source.Error(problem + Hint(row), row.Line, _layout.Width + 1);
        }

        if (_values.Count > Array.MaxLength - _roles.Data.Length)
        {
            throw _source.Error(Entries<T>.TooMany, row.Line);
        }

        foreach (int column in _roles.Data)
        {
            _values.Add(_numbers.TryParse(row[column], out Complex value) && Entries<T>.Objection(value) is null
                ? Element<T>.From(value)
                : throw _source.Error(Fault(row, column) + Hint(row), row.Line, column + 1));
        }

        foreach (int column in _roles.Empty)
        {
            if (!row[column].IsEmpty)
            {
                throw _source.Error(
                    $"the column is empty until {Quote(row[column])}. List the data in {Columns}.", row.Line, column + 1);
            }
        }

        _firstGap ??= row.Line > _lastLine + 1 ? _lastLine + 1 : null;
        (_lastLine, _lastIsSummary) = (row.Line, IsSummary(row[0]));
        for (int i = 0; i < _labels.Length; i++)
        {
            int column = _roles.Labels[i];
            string label = row.Text(column);
            _labels[i].Add(label.Contains(Undecodable) ? throw _source.Error(Garbled(label), row.Line, column + 1) : label);
            _lastIsSummary |= IsSummary(label);
        }
    }

    private string Fault(TextRows row, int column)
    {
        string cell = row.Text(column);
        return column >= row.Count ? Invariant($"the row ends after {row.Count} of {_layout.Width} cells.")
            : cell.Length == 0 ? "the cell is empty."
            : _numbers.TryParse(cell, out Complex value) ? $"{Quote(cell)} {Entries<T>.Objection(value)}"
            : Numbers.IsNumber(cell) ? $"{Quote(cell)} does not fit the decimal mark '{_numbers.Mark}'. Check {DecimalMark}."
            : cell.Contains(Undecodable) ? Garbled(cell)
            : $"{Quote(cell)} is not a number.";
    }

    private string Hint(TextRows row) =>
        row.Line == _layout.Body[0].Line && _layout.Names.Length == 0
            ? $" If this line is not data, set {Header} or {SkipLines}."
            : "";

    private DataMatrix<T> Finish()
    {
        string[] names = _layout.Names.Length == 0 ? [] : [.. _roles.Data.Select(column => _layout.Names[column])];
        if (names.Any(name => name.Contains(Undecodable)))
        {
            _notes.Add($"Some column names cannot be decoded. The numbers are not affected; for the names, set {Encoding}.");
        }

        // In a single column, a missing value and an empty row look the same.
        if (_layout.Width == 1 && _firstGap is { } gap)
        {
            _notes.Add(Invariant($"Lines with no value were passed over, from line {gap} on."));
        }

        if (_lastIsSummary && LastRowSumsTheRest())
        {
            _values.RemoveRange(_values.Count - _roles.Data.Length, _roles.Data.Length);
            Array.ForEach(_labels, labels => labels.RemoveAt(labels.Count - 1));
            _notes.Add(Invariant($"Line {_lastLine} holds the totals of the rows above it, and was left out."));
        }
        else if (_lastIsSummary)
        {
            _notes.Add(Invariant($"Line {_lastLine} was read as data, though it is labelled as a summary."));
        }

        return new DataMatrix<T>([.. _values], _roles.Data.Length) { ColumnNames = names, Labels = _labels, Notes = _notes };
    }

    /// <summary>The tolerance allows for a spreadsheet that saved its values rounded.</summary>
    private bool LastRowSumsTheRest()
    {
        int columns = _roles.Data.Length;
        int above = (_values.Count / columns) - 1;
        return above > 1 && Enumerable.Range(0, columns).All(column =>
        {
            Complex[] entries = [.. Enumerable.Range(0, above).Select(row => At(row, column))];
            return Complex.Abs(entries.Aggregate(Complex.Add) - At(above, column)) <= 1e-3 * entries.Sum(Complex.Abs);
        });

        Complex At(int row, int column) => Element<T>.ToComplex(_values[(row * columns) + column]);
    }

    private static string Garbled(string cell) => $"{Quote(cell)} has bytes that cannot be decoded. Set {Encoding}.";

    private static bool IsSummary(ReadOnlySpan<char> label) =>
        label is "Total" or "total" or "TOTAL" or "Totals" or "Sum" or "sum" or "Mean" or "mean" or "Average";
}
