using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>What an unsure jump asks the user.</summary>
/// <param name="Choices">Paths, best first.</param>
/// <param name="Here">The choice that is the current directory, if there is one.</param>
internal sealed record Question(string Reason, IReadOnlyList<string> Choices, string? Here, string Home)
{
    public const string HereLabel = "here";

    public static Question Of(JumpResult unsure, string home)
    {
        var choices = unsure.Choices ?? [];
        return new Question(unsure.Because ?? "", choices, FindHere(choices), home);
    }

    /// <summary>The path as the user sees it, safe for a terminal.</summary>
    public string Shown(string choice) => Printable.Escape(PathText.WithTilde(choice, Home));

    /// <summary>The choices that contain every word, and no !word, as they are shown or in Latin letters, ignoring case and accents. Their order is kept.</summary>
    public IReadOnlyList<Place> Narrow(string[] words)
    {
        var (wanted, unwanted) = UnwantedWords.Split(words, Choices.Select(Shown));
        var folded = Array.ConvertAll(wanted, word => Folding.FoldToString(PathText.WithSlashes(word)));
        bool Holds(string text, string word) => Folding.FoldToString(text).Contains(word, StringComparison.Ordinal);
        bool Fits(string choice) => !unwanted.AreIn(Shown(choice))
            && folded.All(word => Holds(Shown(choice), word) || Holds(Romanization.Of(Shown(choice)), word));
        return [.. Choices.Where(Fits).Select(choice => new Place(choice, Visits: 0, Score: 0))];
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
