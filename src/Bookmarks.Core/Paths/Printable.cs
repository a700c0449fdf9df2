using System.Text;

namespace Bookmarks.Core;

/// <summary>Makes names safe to show: nothing in the result can move the cursor, restyle or reorder text.</summary>
public static class Printable
{
    /// <summary>Stands for a tab in a completion list that cannot hold one. A path that is typed with it is understood.</summary>
    public const char TabSymbol = '\u2409';

    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;

        var shown = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
            shown.Append(Escape(rune));
        return shown.ToString();
    }

    public static string Escape(Rune rune) => rune.Value switch
    {
        '\t' => @"\t",
        '\n' => @"\n",
        '\r' => @"\r",
        < 0x20 or 0x7F => $@"\x{rune.Value:x2}",
        (>= 0x80 and < 0xA0) or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) => $@"\u{rune.Value:x4}",
        _ when RawText.IsRawByte(rune) => $@"\x{(byte)rune.Value:x2}",
        _ => rune.ToString(),
    };

    public static bool IsSafe(string text) => Escape(text) == text;
}
