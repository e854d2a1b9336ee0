using System.Text;

namespace Isometry.Data;

internal static class Decoding
{
    /// <summary>Starts a pass over the text. A byte-order mark overrules the option, and the option overrules a guess.</summary>
    public static StreamReader OpenText(this Source source, DataFileOptions options, bool last = false) =>
        new(source.Open(last), options.Encoding ?? Guess(source), detectEncodingFromByteOrderMarks: true, 1 << 14);

    /// <summary>Digits in UTF-16 have a zero in every other byte. Other text has none.</summary>
    private static Encoding Guess(Source source)
    {
        byte[] head = source.Head;
        int even = head.Where((value, index) => value == 0 && index % 2 == 0).Count();
        int odd = head.Count(value => value == 0) - even;
        return even + odd == 0 || head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] ? Encoding.UTF8
            : odd > (4 * even) + (head.Length / 8) ? Encoding.Unicode
            : even > (4 * odd) + (head.Length / 8) ? Encoding.BigEndianUnicode
            : throw source.Error("this is not text, .npy or IDX, and its name does not end in .fvecs.");
    }
}
