using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>path|rank|time, shared by five tools that each weigh the time in their own way.</summary>
internal static class ZFormat
{
    public static void ReadZ(string path, Batch batch) =>
        Read(path, batch, (where, directory, rank, time) => batch.Visit(where, directory, rank, rank * 3.75 / (1.25 + (Math.Max(0, batch.Now - time) / 1e4)), time));

    public static void ReadStepped(string path, Batch batch) =>
        Read(path, batch, (where, directory, rank, time) => batch.Visit(where, directory, rank, rank * batch.Stepped(time), time));

    /// <summary>fasd mixes files in, and adds 1/rank for each use.</summary>
    public static void ReadFasd(string path, Batch batch) => Read(path, batch, (where, directory, rank, time) =>
    {
        if (PathText.IsAbsolute(directory) && batch.Disk.Check(directory) == Presence.File)
            batch.Pass();
        else
            batch.Visit(where, directory, rank * rank / 2, rank * (batch.Now - time) switch { < 3600 => 6, < 86_400 => 4, < 604_800 => 2, _ => 1 }, time);
    });

    /// <summary>z for fish keeps its file's location in a universal variable, which other programs do not inherit.</summary>
    public static string? SavedByFish(string variables)
    {
        const string prefix = "SETUVAR Z_DATA:";
        string? line = null;
        Files.Try(() => line = File.ReadLines(variables).FirstOrDefault(l => l.StartsWith(prefix, StringComparison.Ordinal)));
        return line is null ? null : ShellWords.Split(line[prefix.Length..], Shell.Fish)[0].FirstOrDefault()?.Text;
    }

    private static void Read(string path, Batch batch, Action<string, string, double, long> take)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            if (text.TrimStart().Split('|') is [.. { Length: > 0 } parts, var rankText, var timeText] && Batch.Number(rankText) is { } rank && Batch.Number(timeText) is { } time)
                take($"line {number}", string.Join('|', parts), rank, (long)Math.Min(time, Limits.LatestTime));
            else
                batch.Skip(number, "expected path|rank|time");
        }
    }
}
