namespace Bookmarks.Git;

/// <summary>In a linked worktree or a submodule, .git is a file that names the git directory.</summary>
internal static class DotGitFile
{
    private const string Prefix = "gitdir: ";

    /// <returns>The path as written; null if the text names none.</returns>
    public static string? Target(string? text) =>
        text?.StartsWith(Prefix, StringComparison.Ordinal) == true ? text[Prefix.Length..].TrimEnd('\r', '\n') : null;
}
