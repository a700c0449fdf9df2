using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>path|rank|time, shared by five tools that each weigh the time in their own way.</summary>
internal static class ZFormat
{
    public static void ReadZ(string path, ImportBuilder builder)
    {
        foreach (var (where, directory, rank, time) in Rows(path, builder))
            builder.Visit(where, directory, rank, rank * ZRecency(Math.Max(0, builder.Now - time)), time);
    }

    public static void ReadStepped(string path, ImportBuilder builder)
    {
        foreach (var (where, directory, rank, time) in Rows(path, builder))
            builder.Visit(where, directory, rank, rank * builder.Stepped(time), time);
    }

    /// <summary>fasd mixes files in, which only the disk can tell from directories, and adds 1/rank for each use.</summary>
    public static void ReadFasd(string path, ImportBuilder builder)
    {
        foreach (var (where, directory, rank, time) in Rows(path, builder))
        {
            var isToBeReported = !PathText.IsAbsolute(directory) || InputFile.HasForeignBytes(directory);
            if (isToBeReported || builder.IsStillDirectory(directory))
                builder.Visit(where, directory, rank * rank / 2, rank * FasdRecency(builder.Now - time), time);
        }
    }

    /// <summary>z for fish keeps its file's location in a universal variable, which other programs do not inherit.</summary>
    public static string? SavedByFish(string variables)
    {
        const string prefix = "SETUVAR Z_DATA:";
        var line = InputFile.Peek(variables).FirstOrDefault(line => line.StartsWith(prefix, StringComparison.Ordinal));
        return line is null ? null : ShellWords.Split(line[prefix.Length..], Shell.Fish)[0].FirstOrDefault()?.Text;
    }

    private static double ZRecency(long age) => 3.75 / (1.25 + (age / 1e4));

    private static double FasdRecency(long age) => age switch
    {
        < Seconds.Hour => 6,
        < Seconds.Day => 4,
        < Seconds.Week => 2,
        _ => 1,
    };

    private static IEnumerable<(string Where, string Path, double Rank, long Time)> Rows(string path, ImportBuilder builder)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            var fields = text.TrimStart().Split('|');
            if (fields.Length >= 3 && ImportBuilder.Number(fields[^2]) is { } rank && ImportBuilder.Number(fields[^1]) is { } time)
                yield return ($"line {number}", string.Join('|', fields[..^2]), rank, (long)Math.Min(time, Limits.LatestTime));
            else
                builder.Skip(number, "expected path|rank|time");
        }
    }
}
