using System.Buffers;

namespace Bookmarks.Core;

/// <summary>Tells a folder that was put out of the way, to be replaced, from one that has a new home.</summary>
public static class SetAside
{
    private static readonly string[] Words = ["backup", "backups", "bak", "old", "orig", "saved", "temp", "tmp", "trash"];
    private static readonly SearchValues<string> AnyWord = SearchValues.Create(Words, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// True if the new name is the old one with a word or a sign added, as nvim.bak, nvim~ and old-nvim are, or if the move
    /// has put a word such as "backup" into the path.
    /// </summary>
    public static bool Is(FolderMove move)
    {
        var (before, after) = (Folding.FoldToString(PathText.Name(move.From)), Folding.FoldToString(PathText.Name(move.To)));
        var isExtended = after != before && after.Split(before, 2) is [var prefix, var suffix]
            && (!char.IsLetter(prefix.LastOrDefault()) || Words.Contains(prefix))
            && (!char.IsLetter(suffix.FirstOrDefault()) || Words.Contains(suffix));
        return isExtended || HasWordBeyond(move.To, move.From);
    }

    /// <summary>Whether a folder lies below one with a name such as "backup", which is in neither home's own path nor the current one.</summary>
    public static bool IsInBackup(string path, string? cwd, string home) =>
        PathText.Parent(path) is { } parent && parent.AsSpan().ContainsAny(AnyWord) && HasWordBeyond(parent, $"{home}/{cwd}");

    private static bool HasWordBeyond(string path, string other) => WordsIn(path).Except(WordsIn(other)).Intersect(Words).Any();
    private static string[] WordsIn(string path) => Folding.FoldToString(path).Split(['/', '.', '-', '_', ' ']);
}
