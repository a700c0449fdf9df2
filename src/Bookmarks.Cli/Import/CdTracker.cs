using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>
/// Follows the cd commands of a shell history. It records no working directory, so a relative target is resolved
/// against the last sure one, and only directories that exist now are kept.
/// </summary>
internal sealed class CdTracker(Shell shell, Batch batch)
{
    private static readonly string[] Movers = ["cd", "pushd", "chdir", "sl", "set-location", "push-location"];

    /// <summary>Commands that end up somewhere that the history does not tell.</summary>
    private static readonly string[] Jumpers = ["popd", "pop-location", "prevd", "nextd", "cdh", "j", "ji", "z", "zi", "g", "wd", "jump", "anc", "exit"];

    private static readonly string[] Prefixes = ["builtin", "command", "then", "do", "else", "and", "or", "{"];

    private string? _at;

    public void Follow(string entry, long time)
    {
        batch.Pass();
        foreach (var command in ShellWords.Split(entry, shell))
        {
            if (command.SkipWhile(word => Prefixes.Contains(word.Text)).TakeWhile(word => !word.Raw.StartsWith('#') && word.Raw != "}").ToList() is not [var first, .. var rest])
                continue;

            var name = shell == Shell.PowerShell ? first.Text.ToLower() : first.Text;
            var arguments = rest.FindAll(word => word.Raw is not (['-', _, ..] or ['>', ..] or [_, '>', ..]));
            if (Movers.Contains(name) && (shell == Shell.PowerShell || name is not "sl"))
                _at = arguments is [] && name == "cd" ? batch.Home : arguments is [var target] ? Enter(target, time) : null;
            else if (Jumpers.Contains(name))
                _at = null;
            else if (rest is [] && (PathText.IsExplicit(name) || name.EndsWith('/')))
                _at = Enter(first, time) ?? _at;
        }
    }

    private string? Enter(ShellWord word, long time)
    {
        var text = word.Text;
        var path = word.Expansions == 1 && text.Split('/')[0] is "$HOME" or "${HOME}" ? batch.WithHome(text, "$HOME", "${HOME}")
            : word.Expansions > 0 || word.OpenQuote != '\0' || text is "" or "-" || text.Contains('\0') ? null
            : word.Raw.StartsWith('~') || shell == Shell.PowerShell ? PathText.ExpandTilde(text, batch.Home)
            : text;
        if (path is null || path.Length > Limits.PathBytes / 4 || (!PathText.IsAbsolute(path) && _at is null))
            return null;

        path = PathText.Resolve(_at ?? "/", path);
        if (batch.Disk.Check(path) != Presence.Directory)
        {
            if (path.EnumerateRunes().Any(RawText.IsStandIn))
                batch.Skip("a cd command", Batch.LegacyCodePage);
            return null;
        }

        batch.Visit("a cd command", path, 1, 1, time);
        return path;
    }
}
