using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>Splits the four shells' history files into commands, for <see cref="CdTracker"/>.</summary>
internal static class ShellHistoryFormat
{
    public static void ReadBash(string path, Batch batch)
    {
        var (tracker, time) = (new CdTracker(Shell.Bash, batch), 0L);
        foreach (var (_, text) in InputFile.Lines(InputFile.Utf8(path)))
        {
            if (text is ['#', >= '0' and <= '9', ..])
            {
                time = Seconds(text[1..]);
                continue;
            }

            tracker.Follow(text, time);
            time = 0;
        }
    }

    public static void ReadZsh(string path, Batch batch)
    {
        var tracker = new CdTracker(Shell.Zsh, batch);
        foreach (var entry in Joined(InputFile.Lines(InputFile.Utf8(path)).Select(line => Unmetafy(line.Text)), '\\'))
        {
            if (entry.StartsWith(": ", StringComparison.Ordinal) && entry.Split(';', 2) is [var stamp, var command])
                tracker.Follow(command, Seconds(stamp.Split(':')[1]));
            else
                tracker.Follow(entry, 0);
        }
    }

    public static void ReadFish(string path, Batch batch)
    {
        const string start = "- cmd: ", when = "when: ";
        var (tracker, command, entries, lines) = (new CdTracker(Shell.Fish, batch), (string?)null, 0, 0);
        foreach (var text in InputFile.Records(path).Select(line => line.Text.Trim()).Append(start))
        {
            var isStart = text.StartsWith(start, StringComparison.Ordinal);
            if (command is not null && (isStart || text.StartsWith(when, StringComparison.Ordinal)))
            {
                tracker.Follow(string.Join('\\', command.Split(@"\\").Select(part => part.Replace(@"\n", "\n"))), isStart ? 0 : Seconds(text[when.Length..]));
                (command, entries) = (null, entries + 1);
            }

            (command, lines) = (isStart ? text[start.Length..] : command, lines + 1);
        }

        if (entries == 0 && lines > 1)
            throw new BookmarksException("it has no '- cmd:' entries");
    }

    public static void ReadPowerShell(string path, Batch batch)
    {
        foreach (var file in Directory.Exists(path) ? Directory.GetFiles(path, "*_history.txt") : [path])
        {
            var tracker = new CdTracker(Shell.PowerShell, batch);
            foreach (var entry in Joined(InputFile.Lines(InputFile.Utf8(file)).Select(line => line.Text), '`'))
                tracker.Follow(entry, 0);
        }
    }

    private static long Seconds(string text) => long.TryParse(text, out var seconds) && seconds > 0 ? seconds : 0;

    private static IEnumerable<string> Joined(IEnumerable<string> lines, char continuation)
    {
        var entry = new StringBuilder();
        foreach (var line in lines)
        {
            if (line.EndsWith(continuation))
            {
                entry.Append(line.AsSpan(..^1)).Append('\n');
                continue;
            }

            yield return entry.Append(line).ToString();
            entry.Clear();
        }
    }

    /// <summary>zsh writes some bytes as 0x83 and the byte with one bit flipped, which leaves the line invalid as UTF-8.</summary>
    private static string Unmetafy(string line)
    {
        if (Ascii.IsValid(line) || !line.EnumerateRunes().Any(RawText.IsStandIn))
            return line;

        var (bytes, plain) = (RawText.Encode(line), new List<byte>());
        for (var i = 0; i < bytes.Length; i++)
            plain.Add(bytes[i] == 0x83 && i + 1 < bytes.Length ? (byte)(bytes[++i] ^ 0x20) : bytes[i]);
        return RawText.Decode([.. plain]);
    }
}
