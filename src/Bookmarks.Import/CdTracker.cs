using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>
/// Follows the cd commands of a shell history. It records no working directory, so a relative target is tried below
/// the last sure one, and then below home, where new terminals open. Only directories that exist now are kept.
/// </summary>
internal sealed class CdTracker(Shell shell, ImportBuilder builder)
{
    private const string Where = "a cd command";

    /// <summary>Even in characters of four bytes, this is within the limit of a path.</summary>
    private const int LongestTarget = Limits.PathBytes / 4;

    private static readonly string[] Movers = ["cd", "pushd", "chdir", "set-location", "push-location"];

    /// <summary>Commands that change to a directory which the history does not record.</summary>
    private static readonly string[] Jumpers =
        ["popd", "pop-location", "prevd", "nextd", "cdh", "j", "ji", "z", "zi", "g", "wd", "jump", "anc", "exit"];

    private string? _at;

    private bool IsPowerShell => shell == Shell.PowerShell;

    public void Follow(string entry, long time)
    {
        builder.Pass();
        foreach (var command in ShellCommand.Split(entry, shell))
        {
            var name = IsPowerShell ? command.Name.ToLower() : command.Name;
            var mayBeAutoCd = command.Arguments is [] && (PathText.IsExplicit(name) || name.EndsWith('/'));
            if (Movers.Contains(name) || (IsPowerShell && name == "sl"))
                Move(name, command.Operands, time);
            else if (Jumpers.Contains(name))
                _at = null;
            else if (mayBeAutoCd)
                _at = Enter(command.First, time) ?? _at;
        }
    }

    private void Move(string name, List<ShellWord> operands, long time)
    {
        var skipped = builder.Skipped.Count;
        _at = operands switch
        {
            [] when name == "cd" => builder.Home,
            [var target] => Enter(target, time),
            _ => null,
        };
        if (_at is null && builder.Skipped.Count == skipped)
            builder.Unplaced++;
    }

    private string? Enter(ShellWord word, long time)
    {
        if (Target(word) is not { Length: <= LongestTarget } target)
            return null;

        var candidates = Candidates(target).ToList();
        var path = candidates.Find(candidate => builder.Disk.Check(candidate) == Presence.Directory);
        if (path is not null)
            builder.Visit(Where, path, 1, 1, time);
        else if (candidates.Exists(InputFile.HasForeignBytes))
            builder.Skip(Where, ImportBuilder.LegacyCodePage);
        return path;
    }

    /// <summary>Null if only running the command would tell.</summary>
    private string? Target(ShellWord word)
    {
        var text = word.Text;
        if (word.OpenQuote != '\0' || text is "" or "-" || text.Contains('\0'))
            return null;
        if (word.Expansions == 1 && text.Split('/')[0] is "$HOME" or "${HOME}")
            return builder.WithHome(text, "$HOME", "${HOME}");
        if (word.Expansions > 0)
            return null;
        return word.Raw.StartsWith('~') || IsPowerShell ? PathText.ExpandTilde(text, builder.Home) : text;
    }

    private IEnumerable<string> Candidates(string target)
    {
        if (PathText.IsAbsolute(target))
        {
            yield return PathText.Tidy(target);
            yield break;
        }

        if (_at is not null)
            yield return PathText.Resolve(_at, target);

        // Do not try ".." from home: it succeeds from anywhere, so success does not show that it was typed there.
        var fromHome = PathText.Resolve(builder.Home, target);
        if (PathText.IsBelow(fromHome, builder.Home))
            yield return fromHome;
    }
}
