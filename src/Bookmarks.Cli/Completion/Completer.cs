using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>Finds the kind of argument that is being typed, and returns its completion items. The same for every shell.</summary>
internal sealed class Completer
{
    private const int MostSteps = 20;
    private const int MostMarkers = 1000;

    private readonly ShellContext _here = new(ThisProcess.Directory, ThisProcess.Home, "", 0) { Variable = ThisProcess.Variable };
    private readonly DaemonClient _client;
    private readonly DiskProbe _disk;
    private readonly DirectoryCompletions _places;

    public Completer(DaemonClient client, DiskProbe disk)
    {
        _client = client;
        _disk = disk;
        _places = new DirectoryCompletions(client, disk, _here);
    }

    /// <param name="before">The arguments ahead of the word, starting with the verb.</param>
    public List<CompletionItem> Complete(List<string> before, string word) => before switch
    {
        [] or ["help"] => Commands(word),
        // For cd, local folders come first. The history is searched only if none matches.
        ["cd", .. var rest] => _places.Folders(word) is [_, ..] local ? local : ForCd(rest, word),
        ["cd-history", .. var rest] => BesideOwnCompletion(rest, word),
        ["jump", .. var rest] when BookmarkAction.In([.. rest]) is var (action, others) => Complete([action.Verb, .. others.Except([GoVerb.Marker])], word),
        // The usual case, which needs none of the verbs' definitions.
        ["jump", .. var rest] when !rest.Append(word).Any(IsFlag) => _places.Matching(rest, word, knownOnly: false),
        [var name, .. var rest] => Verbs.Find(name) is { } verb ? ForVerb(verb, verb.Parse(rest), word) : [],
    };

    private static bool IsFlag(string argument) => argument.StartsWith('-');

    private static List<CompletionItem> Commands(string word) => IsFlag(word)
        ? CompletionItem.Starting(word, [new("--help"), new("--version")])
        : CompletionItem.Starting(word, Verbs.Listed.Select(verb => new CompletionItem(verb.Name, verb.Summary)));

    private List<CompletionItem> ForCd(List<string> before, string word) =>
        IsFlag(word) ? [] : _places.ForCd(before.FindAll(argument => !IsFlag(argument)), word);

    /// <summary>Returns no items if the shell's own cd completion would find a folder, so that the shell completes as usual.</summary>
    private List<CompletionItem> BesideOwnCompletion(List<string> before, string word)
    {
        var isLocalFolder = _places.Folders(word).Exists(folder => folder.Text.StartsWith(word, StringComparison.Ordinal));
        return isLocalFolder ? [] : ForCd(before, word);
    }

    private List<CompletionItem> ForVerb(Verb verb, ParsedArguments typed, string word)
    {
        if (typed.AwaitsValue is { } awaiting)
            return ForKind(verb.ValueOf(awaiting)!, typed, word);
        if (IsFlag(word) && typed.OperandsBeforeDashes is null)
            return CompletionItem.Starting(word, verb.Options.Select(option => new CompletionItem(option.Name, option.Description)).Append(new CompletionItem("--help")));
        if (verb is JumpVerb && ModeIn(typed) is { } mode)
            return typed.Operands.Count == 0 ? ForJumpMode(mode, word) : [];
        if (typed.Operands.Count >= verb.MostOperands)
            return [];
        if (typed.Has("--each"))
            return _places.Folders(word);
        return ForKind(verb.ArgumentKinds[Math.Min(typed.Operands.Count, verb.ArgumentKinds.Count - 1)], typed, word);
    }

    private static JumpMode? ModeIn(ParsedArguments typed) =>
        JumpArguments.Flags.FirstOrDefault(flag => flag.Mode is not null && typed.Has(flag))?.Mode;

    private List<CompletionItem> ForKind(ArgumentKind kind, ParsedArguments typed, string word)
    {
        if (kind == ArgumentKind.Place)
            return _places.Matching(typed.Operands, word, knownOnly: typed.Has("--known"));
        if (kind == ArgumentKind.Bookmark)
            return _places.Bookmarks(word).FindAll(item => !typed.Operands.Contains(item.Text));
        if (kind == ArgumentKind.BelowBookmark)
            return _places.BookmarksOrBelow(word);
        if (kind == ArgumentKind.Folder)
            return _places.Folders(word);
        if (kind == ArgumentKind.File)
            return _places.FoldersAndFiles(word);
        if (kind == ArgumentKind.KnownFolder)
            return _places.FoldersOrHistory(word);
        return CompletionItem.Starting(word, kind.Choices.Select(choice => new CompletionItem(choice)));
    }

    private List<CompletionItem> ForJumpMode(JumpMode mode, string word) => mode switch
    {
        JumpMode.Bookmark => _places.BookmarksOrBelow(word),
        JumpMode.Mkdir => [.. _places.BookmarksOrBelow(word), .. _places.Folders(word)],
        JumpMode.Worktree => CompletionItem.Starting(word, Checkouts()),
        JumpMode.Up => CompletionItem.Starting(word, Ancestors()),
        JumpMode.Root when word != "" => CompletionItem.Starting(word, Markers()),
        JumpMode.Back => CompletionItem.Starting(word, Steps(direction: -1)),
        JumpMode.Forward => CompletionItem.Starting(word, Steps(direction: 1)),
        _ => [],
    };

    private IEnumerable<CompletionItem> Ancestors() =>
        PathText.SelfAndAncestors(_here.Cwd).Skip(1).SkipLast(1).Select(folder => new CompletionItem(PathText.Name(folder), _here.Show(folder)));

    /// <summary>The other checkouts by their folders' names, and then by their branches.</summary>
    private IEnumerable<CompletionItem> Checkouts()
    {
        var known = _client.Query(new QueryRequest { Limit = RelatedCheckouts.MostPlaces, RankOnly = true }).Places.Select(place => place.Path);
        var others = new RelatedCheckouts(_disk, _here).Among(known).Skip(1).ToList();
        return others.Select(other => new CompletionItem(PathText.Name(other.Path), $"{_here.Show(other.Path)}  {other.Branch}".TrimEnd()))
            .Concat(others.Where(other => other.Branch != "").Select(other => new CompletionItem(other.Branch, _here.Show(other.Path))));
    }

    private IEnumerable<CompletionItem> Markers() =>
        from folder in PathText.SelfAndAncestors(_here.Cwd)
        from entry in _disk.Entries(folder, MostMarkers)
        select new CompletionItem(entry.Name, _here.Show(folder));

    private IEnumerable<CompletionItem> Steps(int direction)
    {
        var (paths, position) = _client.Trail(new Request());
        for (var steps = 1; steps <= MostSteps; steps++)
        {
            if (paths.ElementAtOrDefault(position + (direction * steps)) is { } path)
                yield return new CompletionItem($"{steps}", _here.Show(path));
        }
    }
}
