using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>Splits the four shells' history files into commands, for <see cref="CdTracker"/>.</summary>
internal static class ShellHistoryFormat
{
    private const byte ZshMeta = 0x83;
    private const byte ZshMetaBit = 0x20;

    public static IEnumerable<string?> ZshPlaces(ImportEnvironment here) =>
    [
        here.Named("HISTFILE"),
        here.Under("ZDOTDIR", ".zsh_history"),
        $"{here.Home}/.zsh_history",
        here.Under("ZDOTDIR", ".histfile"),
        $"{here.Home}/.histfile",
    ];

    public static IEnumerable<string?> PowerShellPlaces(ImportEnvironment here) =>
        [here.Under("APPDATA", "Microsoft/Windows/PowerShell/PSReadLine"), $"{here.Data}/powershell/PSReadLine"];

    public static void ReadBash(string path, ImportBuilder builder)
    {
        var finder = new CdTracker(Shell.Bash, builder);
        var time = 0L;
        foreach (var (_, text) in InputFile.Lines(InputFile.Utf8(path)))
        {
            if (text is ['#', >= '0' and <= '9', ..])
            {
                time = UnixTime(text[1..]);
                continue;
            }

            finder.Follow(text, time);
            time = 0;
        }
    }

    public static void ReadZsh(string path, ImportBuilder builder)
    {
        var finder = new CdTracker(Shell.Zsh, builder);
        var lines = InputFile.Lines(InputFile.Utf8(path)).Select(line => (line.Number, Unmetafy(line.Text)));
        foreach (var (_, entry) in InputFile.Joined(lines, '\\'))
        {
            if (entry.StartsWith(": ", StringComparison.Ordinal) && entry.Split(';', 2) is [var stamp, var command])
                finder.Follow(command, UnixTime(stamp.Split(':')[1]));
            else
                finder.Follow(entry, 0);
        }
    }

    public static void ReadFish(string path, ImportBuilder builder)
    {
        var entries = new List<(string Command, long Time)>();
        var isEmpty = true;
        foreach (var (_, text) in InputFile.Records(path))
        {
            isEmpty = false;
            var field = text.Trim().Split(": ", 2);
            if (field is ["- cmd", var command])
                entries.Add((command, 0));
            else if (field is ["when", var time] && entries.Count > 0)
                entries[^1] = (entries[^1].Command, UnixTime(time));
        }

        if (entries.Count == 0 && !isEmpty)
            throw new BookmarksException("it has no '- cmd:' entries");

        var finder = new CdTracker(Shell.Fish, builder);
        foreach (var (command, time) in entries)
            finder.Follow(UnescapeFish(command), time);
    }

    public static void ReadPowerShell(string path, ImportBuilder builder)
    {
        foreach (var file in Directory.Exists(path) ? Directory.GetFiles(path, "*_history.txt") : [path])
        {
            var finder = new CdTracker(Shell.PowerShell, builder);
            foreach (var (_, entry) in InputFile.Joined(InputFile.Lines(InputFile.Utf8(file)), '`'))
                finder.Follow(entry, 0);
        }
    }

    private static long UnixTime(string text) => long.TryParse(text, out var seconds) && seconds > 0 ? seconds : 0;

    /// <summary>fish's history has two escapes, for a backslash and a newline.</summary>
    private static string UnescapeFish(string command) => string.Join('\\', command.Split(@"\\").Select(part => part.Replace(@"\n", "\n")));

    /// <summary>zsh writes some bytes as a mark and the byte with one bit flipped, which leaves the line invalid as UTF-8.</summary>
    private static string Unmetafy(string line)
    {
        if (!InputFile.HasForeignBytes(line))
            return line;

        var bytes = RawText.Encode(line);
        var plain = new List<byte>();
        for (var i = 0; i < bytes.Length; i++)
            plain.Add(bytes[i] == ZshMeta && i + 1 < bytes.Length ? (byte)(bytes[++i] ^ ZshMetaBit) : bytes[i]);
        return RawText.Decode([.. plain]);
    }
}
