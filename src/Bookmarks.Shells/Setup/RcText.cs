using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Shells;

/// <summary>Puts the marked block into the bytes of a start-up file, or takes it out. Taking out what was put in gives the same bytes back.</summary>
public static class RcText
{
    public const string Opening = "# >>> bookmarks >>>";
    public const string Closing = "# <<< bookmarks <<<";

    /// <summary>The second line of a block that had to end the file's last line first.</summary>
    private const string LineBreakNote = "# The line break before this block was added with it.";

    /// <param name="block">Whole lines from the opening marker to the closing one. Null takes the block out.</param>
    /// <param name="mayUseCrLf">Whether the file's shell reads CRLF. To bash, the CR is part of the last word.</param>
    /// <exception cref="IOException">The markers do not pair up, or the file is UTF-16 with half a character.</exception>
    public static byte[] With(byte[] file, string? block, bool mayUseCrLf)
    {
        // Each code unit is one char here, so that no byte of the file is ever decoded.
        var units = CodeUnits.Of(file);
        var (mark, text) = units.Read(file);
        var blocks = BlocksIn(text);
        var lineEnd = mayUseCrLf && (blocks is [var own, ..] ? text[own.Start..own.End] : text).Contains("\r\n") ? "\r\n" : "\n";
        string Encode(bool hasNote) => units.Encode((hasNote ? block!.Replace(Opening, $"{Opening}\n{LineBreakNote}") : block!).Replace("\n", lineEnd));

        if (blocks.Count == 0 && block is not null)
            text += text is "" or [.., '\n'] ? Encode(hasNote: false) : lineEnd + Encode(hasNote: true);

        // From the last block to the first, which stays where it is.
        foreach (var (start, end) in Enumerable.Reverse(blocks))
        {
            var hasNote = text.AsSpan(start..end).Contains(LineBreakNote, StringComparison.Ordinal);
            var addedBreak = text.AsSpan(start..end).EndsWith("\r\n") ? "\r\n" : "\n";
            if (block is not null && start == blocks[0].Start)
                text = text[..start] + Encode(hasNote) + text[end..];
            else
                text = text[..(hasNote && end == text.Length && text.AsSpan(..start).EndsWith(addedBreak) ? start - addedBreak.Length : start)] + text[end..];
        }

        return [.. mark, .. units.Write(text)];
    }

    /// <summary>A marker counts only as a whole line, and not in a comment or an alias.</summary>
    private static List<(int Start, int End)> BlocksIn(string text)
    {
        List<(int Start, int End)> blocks = [];
        int? opened = null;
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = text.IndexOf('\n', start) is >= 0 and var lineBreak ? lineBreak + 1 : text.Length;
            var line = text.AsSpan(start..end).Trim(" \t\r\n");
            if (line is not (Opening or Closing))
                continue;
            if ((line is Opening) != (opened is null))
                throw Unpaired();

            if (opened is { } opening)
                blocks.Add((opening, end));
            opened = opened is null ? start : null;
        }

        return opened is null ? blocks : throw Unpaired();
    }

    private static IOException Unpaired() => new($"its '{Opening}' and '{Closing}' lines do not pair up");

    /// <param name="MarkBytes">The length of the byte order mark.</param>
    private sealed record CodeUnits(int MarkBytes, bool IsWide = false, bool IsBigEndian = false)
    {
        public static CodeUnits Of(byte[] file) => file switch
        {
            [0xFF, 0xFE, ..] => new CodeUnits(2, IsWide: true),
            [0xFE, 0xFF, ..] => new CodeUnits(2, IsWide: true, IsBigEndian: true),
            [0xEF, 0xBB, 0xBF, ..] => new CodeUnits(3),
            _ => new CodeUnits(0),
        };

        public (byte[] Mark, string Text) Read(byte[] file)
        {
            var body = file[MarkBytes..];
            if (IsWide && body.Length % 2 != 0)
                throw new IOException("it is marked as UTF-16, but has an odd number of bytes");

            char Unit(byte[] pair) => (char)(IsBigEndian ? (pair[0] << 8) | pair[1] : (pair[1] << 8) | pair[0]);
            return (file[..MarkBytes], IsWide ? string.Concat(body.Chunk(2).Select(Unit)) : Encoding.Latin1.GetString(body));
        }

        public string Encode(string ours) => IsWide ? ours : Encoding.Latin1.GetString(RawText.Encode(ours));

        public byte[] Write(string text) => IsWide
            ? [.. text.SelectMany(unit => IsBigEndian ? [(byte)(unit >> 8), (byte)unit] : new[] { (byte)unit, (byte)(unit >> 8) })]
            : Encoding.Latin1.GetBytes(text);
    }
}
