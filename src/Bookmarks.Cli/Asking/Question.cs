using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>One row of a question.</summary>
/// <param name="Shown">The path as the user sees it, safe for a terminal.</param>
/// <param name="Label">"here", its age, or "never visited".</param>
internal sealed record Choice(string Path, string Shown, string Label)
{
    public const string HereLabel = "here";

    public bool IsHere => Label == HereLabel;
}

/// <summary>What an unsure jump asks the user.</summary>
/// <param name="Choices">Best first. There is a digit for each.</param>
internal sealed record Question(string Text, IReadOnlyList<Choice> Choices)
{
    private const int MostChoices = 9;

    /// <param name="now">Unix seconds.</param>
    public static Question Of(JumpResult unsure, string home, long now)
    {
        var paths = unsure.Choices ?? [];
        var here = FindHere(paths);
        string Label(int index) => (unsure.LastVisits?.ElementAtOrDefault(index) ?? 0) switch
        {
            _ when paths[index] == here => Choice.HereLabel,
            JumpResult.NeverVisited => "never visited",
            0 => "",
            var time => Age.Ago(time, now),
        };

        var choices = paths.Take(MostChoices).Select((path, index) => new Choice(path, Printable.Escape(PathText.WithTilde(path, home)), Label(index)));
        return new Question(ShellCommandNames.Here.Reword(unsure.Because ?? ""), [.. choices]);
    }

    /// <summary>The shell may have reached the directory through a symlink, under another path than the history has.</summary>
    private static string? FindHere(IReadOnlyList<string> choices)
    {
        var directory = ThisProcess.Directory;
        if (choices.Contains(directory))
            return directory;
        if (OperatingSystem.IsWindows())
            return null;

        var stamp = FileStamp.Of(directory);
        return choices.FirstOrDefault(choice => stamp.IsSameFile(FileStamp.Of(choice)));
    }
}
