namespace Bookmarks.Core;

/// <summary>The shell that made a request: its directory, home, session and variables.</summary>
/// <param name="Time">Unix seconds.</param>
public sealed record ShellContext(string Cwd, string Home, string Session, long Time)
{
    public string? Previous { get; init; }

    public IReadOnlyList<string> CdPath { get; init; } = [];

    public Func<string, string?> Variable { get; init; } = _ => null;

    public string Show(string path) => PathText.WithTilde(path, Home);

    /// <summary>The path that a DIR argument means. A quoted ~ or $VAR is expanded unless something has that very name.</summary>
    public string Locate(string word, IFileProbe disk)
    {
        var literal = PathText.Resolve(Cwd, Limits.Check("path", word, Limits.PathBytes));
        var expanded = Expand(word);
        return expanded == word || disk.Check(literal) != Presence.Missing ? literal : PathText.Resolve(Cwd, expanded);
    }

    public string Expand(string word) => PathText.ExpandTilde(word.Contains('$') ? Variables.Expand(word, Variable) : word, Home);
}
