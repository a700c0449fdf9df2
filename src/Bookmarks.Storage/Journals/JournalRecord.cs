using Bookmarks.Core;

namespace Bookmarks.Storage;

/// <summary>
/// One event in the journal: NUL, "bm1", then kind, time, session, from, path and query, each after a NUL, then NUL
/// and the byte 0x1E. The start marker lets a reader find the next record after garbage; the end marker tells a
/// whole record from a partly written one. A record that starts with "bm2" has a token as one more field.
/// </summary>
public static class JournalRecord
{
    public const int LongestBytes = (2 * Limits.PathBytes) + Limits.QueryBytes + (2 * Limits.SessionBytes) + 64;

    private const int FirstFields = 6;
    private const byte End = 0x1E;

    private static ReadOnlySpan<byte> Start => "\0bm"u8;

    public static byte[] Encode(NavigationEvent navigation)
    {
        var fields = $"{(char)navigation.Kind}\0{navigation.Time}\0{navigation.Session}\0{navigation.From}\0{navigation.Path}\0{navigation.Query}";
        return RawText.Encode(navigation.Token is { } token ? $"\0bm2\0{fields}\0{token}\0\u001e" : $"\0bm1\0{fields}\0\u001e");
    }

    /// <summary>Adds every whole record to the list. A record without a time gets 0.</summary>
    /// <returns>How many bytes were consumed. The rest may be the start of a record that is still being written.</returns>
    public static int Decode(ReadOnlySpan<byte> bytes, List<(NavigationEvent Event, Range Bytes)> records)
    {
        Span<Range> fields = stackalloc Range[FirstFields + 1];
        var done = 0;
        while (bytes[done..].IndexOf(Start) is >= 0 and var skipped)
        {
            var start = done + skipped;
            var at = start + Start.Length + 2;
            if (at > bytes.Length)
                return start;

            var wanted = bytes[(at - 2)..at] switch { [(byte)'1', 0] => FirstFields, [(byte)'2', 0] => FirstFields + 1, _ => 0 };
            if (wanted == 0)
            {
                done = start + 1;
                continue;
            }

            var count = 0;
            while (count < wanted && bytes[at..].IndexOf((byte)0) is >= 0 and var length)
            {
                fields[count++] = at..(at + length);
                at += length + 1;
            }

            var complete = count == wanted && at < bytes.Length;
            if (!complete && bytes.Length - start <= LongestBytes)
                return start;
            if (complete && bytes[at] == End && Parse(bytes, fields[..count]) is { } navigation)
            {
                done = at + 1;
                records.Add((navigation, start..done));
            }
            else
            {
                done = start + 1;
            }
        }

        return Math.Max(done, bytes.Length - Start.Length + 1);
    }

    private static NavigationEvent? Parse(ReadOnlySpan<byte> bytes, ReadOnlySpan<Range> fields)
    {
        if (bytes[fields[0]] is not [var kind] || !Enum.IsDefined((NavigationKind)kind)
            || bytes[fields[2]].Length > Limits.SessionBytes || ParsePath(bytes[fields[4]]) is not { } path)
        {
            return null;
        }

        var query = RawText.Decode(bytes[fields[5]]);
        if (System.Text.Encoding.UTF8.GetByteCount(query) > Limits.QueryBytes)
            return null;
        var time = long.TryParse(bytes[fields[1]], out var seconds) && seconds is > 0 and <= Limits.LatestTime ? seconds : 0;
        return new NavigationEvent((NavigationKind)kind, time, RawText.Decode(bytes[fields[2]]), ParsePath(bytes[fields[3]]) ?? "", path, query)
        {
            Token = fields.Length > FirstFields ? RawText.Decode(bytes[fields[FirstFields]]) : null,
        };
    }

    private static string? ParsePath(ReadOnlySpan<byte> field) =>
        field.Length <= Limits.PathBytes && RawText.Decode(field) is var path && PathText.IsAbsolute(path) ? PathText.Tidy(path) : null;
}
