using Go = Bookmarks.Core.Decision.Go;

namespace Bookmarks.Core;

/// <summary>What <c>j ARGS</c> means. It decides, and changes nothing.</summary>
public sealed class Navigator(RankingSources sources, BookmarkSet bookmarks, ShellContext here)
{
    /// <summary>A longer one might not fit in a query.</summary>
    private const int LongestRelativePath = Limits.QueryBytes / 3;

    private readonly PathResolver _paths = new(here, bookmarks, sources.Disk);

    /// <exception cref="BookmarksException">The arguments are not valid.</exception>
    public Decision Jump(JumpArguments arguments, double threshold = Settings.UsualThreshold) =>
        OrFailure(() => MissingBookmark(arguments) ?? NearBookmark(arguments) ?? Decide(arguments, threshold));

    /// <summary>A jump to a path that the engine has worked out, treated as any typed path is.</summary>
    public Decision Enter(Go go) => go.Create ? go : OrFailure(() => go with { Path = _paths.Enter(go.Path) });

    /// <summary>Whether the place that these words would lead to is missing, so that any other choice is only a substitute.</summary>
    public bool IsUsualPlaceMissing(IReadOnlyList<string> words)
    {
        var searches = new SearchRunner(sources, bookmarks, here, search => search with { Known = true });
        return MissingBookmark(new JumpArguments(JumpMode.Find, words)) is not null || searches.Find(words, limit: null).IsUsualPlaceMissing;
    }

    /// <summary>The places that these words could mean, in the order in which <c>j</c> prefers them.</summary>
    /// <param name="limit">A limit of 1 gives the contenders of a jump, so that the first is where that jump would go.</param>
    /// <param name="adjust">Narrows or widens each search.</param>
    public Ranking List(IReadOnlyList<string> words, int limit, Func<Search, Search> adjust, bool mustMatch = false)
    {
        var searches = new SearchRunner(sources, bookmarks, here, adjust);
        var wordless = searches.SearchFor([]);
        if (!wordless.Loose)
            return Matches(words, limit, adjust, mustMatch);

        var (wanted, unwanted) = UnwantedWords.Split(words, typed => searches.IsKnown(searches.SearchFor(typed)));
        return Matches(wanted, limit, search => adjust(search) with { Unwanted = unwanted }, mustMatch);
    }

    private static Decision OrFailure(Func<Decision> decide)
    {
        try
        {
            return decide();
        }
        catch (BookmarksException e) when (e.Status == ExitStatus.Failure)
        {
            return new Decision.Fail(e.Message);
        }
    }

    private Ranking Matches(IReadOnlyList<string> words, int limit, Func<Search, Search> adjust, bool mustMatch)
    {
        var searches = new SearchRunner(sources, bookmarks, here, adjust);
        var search = searches.SearchFor(words);
        string? named = null;
        try
        {
            named = search.Cwd is null ? null : Named(words, searches, asCd: false)?.Path;
        }
        catch (BookmarksException) when (limit > 1)
        {
            // An incomplete path, or the name of a missing bookmark, can still be matched as words in a list.
        }

        var found = searches.Find(words, limit == 1 ? null : Math.Max(limit, Ranker.Contenders));
        if (mustMatch && named is null && found.Places.Count == 0)
            throw new BookmarksException(searches.NoMatch(found));
        if (named is null || !new Matcher(search).IsWanted(named))
            return found;

        var exact = found.Places.Find(place => place.Path == named)
            ?? new Candidate(named, Match.WholeName, new double[Weights.All.Count], sources.History.Index.UsageOf(named));
        var others = found.Places.Where(place => place.Path != named && (!place.Match.IsGuess || search.Loose));
        return found with { Places = [exact.With((Signal.Exact, 1)) with { Match = exact.Match with { Kind = MatchKind.Exact } }, .. others] };
    }

    private Decision Decide(JumpArguments arguments, double threshold)
    {
        var word = arguments.Words.Count > 0 ? arguments.Words[0] : null;
        return arguments.Mode switch
        {
            JumpMode.Up => new Go(_paths.Up(word ?? "1")),
            JumpMode.Root => new Go(_paths.Root(word)),
            JumpMode.Back => new Trail(sources, here).Step(word, -1),
            JumpMode.Forward => new Trail(sources, here).Step(word, 1),
            JumpMode.Mkdir when string.IsNullOrEmpty(word) => throw BookmarksException.Usage("missing argument: --mkdir needs the directory to create"),
            JumpMode.Mkdir => new Go(_paths.ToCreate(word)) { Create = true },
            _ when word is null => new Go(_paths.Start()),
            _ when arguments.Words is ["-"] => new Go(_paths.Enter(new Trail(sources, here).Previous())),
            JumpMode.Bookmark => new Go(_paths.InBookmark(word, byNumber: true) ?? throw bookmarks.NotFound(word)),
            _ => Find(arguments, threshold),
        };
    }

    /// <summary>The bookmark that the arguments name, and the path that they give at or below it; null if they name none.</summary>
    public (Bookmark Bookmark, string Path)? NamedBookmark(JumpArguments arguments)
    {
        var word = arguments switch
        {
            { Mode: JumpMode.Find or JumpMode.Bookmark, Words: [] } => bookmarks.Default?.Name,
            { Mode: JumpMode.Find or JumpMode.Bookmark, Words: [var only] } => only,
            { Mode: JumpMode.Mkdir, Words: [var only] } when !PathResolver.IsPlainName(only) => only,
            _ => null,
        };
        return word is null ? null : bookmarks.Locate(word, byNumber: arguments.Mode == JumpMode.Bookmark);
    }

    /// <returns>Null unless the arguments name a bookmark whose directory is not there.</returns>
    private Decision.Missing? MissingBookmark(JumpArguments arguments)
    {
        if (NamedBookmark(arguments) is not var (bookmark, path) || !_paths.IsMissing(bookmark))
            return null;

        var intended = new Go(path) { Create = arguments.Mode == JumpMode.Mkdir };
        return new Decision.Missing(bookmark.Path, intended, new Decision.Fail(_paths.MissingMessage(bookmark)));
    }

    /// <summary>For NAME/SUB where the bookmark has no such folder: a question about the folders below it that match SUB.</summary>
    /// <returns>Null if the words are something else, or nothing matches.</returns>
    private Decision.Ask? NearBookmark(JumpArguments arguments)
    {
        if (arguments is not { Mode: not JumpMode.Mkdir, Words: [var word], AsCd: false } || NamedBookmark(arguments) is not var (bookmark, path)
            || !PathText.IsBelow(path, bookmark.Path) || sources.Disk.Check(path) != Presence.Missing)
        {
            return null;
        }

        var searches = new SearchRunner(sources, bookmarks, here, search => search with { Below = bookmark.Path, Known = arguments.Known });
        var found = searches.Rank(searches.SearchFor(PathText.Relative(path, bookmark.Path).Split('/')), limit: null);
        var failure = $"no such directory: {here.Show(path)}";
        return found.Places is [var best, ..]
            ? new Decision.Ask(found.Places.ConvertAll(place => place.Path), word, new Decision.Fail($"{failure}; did you mean {here.Show(best.Path)}?"))
            : null;
    }

    private Decision Find(JumpArguments arguments, double threshold)
    {
        Search Adjust(Search search) => search with { LiteralOnly = arguments.AsCd, Known = arguments.AsCd || arguments.Known, Threshold = threshold };

        var words = arguments.Words;
        var searches = new SearchRunner(sources, bookmarks, here, Adjust);
        var named = Named(words, searches, arguments.AsCd);
        if (named is not null && !DependsOnCwd(words))
            return named;

        var query = searches.SearchFor(words).Query;
        var ranked = new RankedJump(searches, words, sources.Disk, here);
        var usual = named is null
            ? ranked.Decide()
            : named with { Event = new NavigationEvent(NavigationKind.Neutral, here.Time, here.Session, here.Cwd, named.Path, query.Key) };
        if (!arguments.RepeatGoesOn && Repeat.AfterRemoval(query, usual, sources, here) is { } removed)
            return ranked.Without(removed);
        return Repeat.Of(query, sources.History, here)?.Decide(usual, arguments, limit => searches.Find(words, limit)) ?? usual;
    }

    /// <summary>Whether a word that names a folder may name another from there, as "src" does. "./src" and ".." are meant to.</summary>
    private bool DependsOnCwd(IReadOnlyList<string> words) =>
        words is [{ Length: < LongestRelativePath } word] && !PathResolver.IsOnlyPath(word) && !word.StartsWith("..", StringComparison.Ordinal)
        && bookmarks.Locate(word, byNumber: false) is null;

    /// <summary>The directory that the words name directly, with no ranking; null if they name none.</summary>
    private Go? Named(IReadOnlyList<string> words, SearchRunner searches, bool asCd)
    {
        if (words is [_, .., var last] && _paths.Completed(last) is { } completed)
            return new Go(completed);
        if (words is not [{ Length: > 0 } word])
            return null;
        if (asCd && !_paths.IsForCd(word))
            throw new BookmarksException($"no such directory: {word}");
        if (_paths.Named(word, out var besideFile) is { } named)
            return new Go(named);
        if (here.Expand(word) is var expanded && expanded != word && !searches.IsKnown(word))
            return new Go(_paths.Enter(PathText.Resolve(here.Cwd, expanded)));

        // A known place wins over a file of that name: a built program is often named like its project.
        if (besideFile is null || asCd || (PathResolver.IsPlainName(word) && searches.IsKnown(word)))
            return null;
        return besideFile == here.Cwd ? new Go(besideFile) { Announce = true, Because = $"{word} is a file here" } : new Go(besideFile);
    }
}
