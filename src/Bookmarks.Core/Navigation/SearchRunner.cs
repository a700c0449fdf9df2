namespace Bookmarks.Core;

/// <summary>Reads words as a search, in all the forms that they can take, and ranks the matches.</summary>
/// <param name="adjust">Narrows or widens each search.</param>
internal sealed class SearchRunner(RankingSources sources, BookmarkSet bookmarks, ShellContext here, Func<Search, Search> adjust)
{
    private const int Suggestions = 3;

    public Projects Projects { get; } = new(sources.Disk, here.Home);

    public Search SearchFor(IReadOnlyList<string> words)
    {
        var query = Query.Typed(words, here.Home);
        var below = Query.HasScope(words) ? PathText.Resolve(here.Cwd, words[0]) : null;
        var search = adjust(new Search(query, here.Cwd, here.Time, bookmarks.Visible) { Home = here.Home, Below = below });

        // ^ and $ are anchors only where no known name holds them.
        return query.Anchored() is { } anchored && !IsKnown(search) ? search with { Query = anchored } : search;
    }

    public bool IsKnown(string word) => IsKnown(new Search(new Query([word]), here.Cwd, here.Time, bookmarks.Visible));

    public bool IsKnown(Search search) => Rank(search with { Known = true, LiteralOnly = true, Loose = false }, limit: 1).Places.Count > 0;

    /// <param name="limit">Null gives the contenders of a jump.</param>
    public Ranking Find(IReadOnlyList<string> words, int? limit)
    {
        if (words is [_, .., var last] && PathText.WithSlashes(last) == "/")
            return AnyBelow([.. words.SkipLast(1)], limit ?? 1);

        var search = SearchFor(words);
        var maySpellPath = search.Query.Parent.Length > 0 && search is { Known: false, KeepMissing: false, Cwd: not null };
        return new Ranker(sources, search, Projects, limit).Rank(maySpellPath ? SpelledOut(words) : []);
    }

    public Ranking Rank(Search search, int? limit) => new Ranker(sources, search, Projects, limit).Rank();

    /// <summary>The message for a search that leads nowhere.</summary>
    public string NoMatch(Ranking found)
    {
        var search = found.Search;
        var scope = search.Below is null ? "" : " below " + here.Show(search.Below);
        if (search.Query.IsEmpty && search.Below is null)
            return "no match: no directory is known yet; cd around a little, or run 'bm import'";
        if (search.Query.IsEmpty)
            return $"no match{scope}: no folder is known there";
        if (found.MissingWinner is { } missing)
            return $"no match{scope}: {search.Query.Text}; {here.Show(missing.Path)} {(sources.Disk.Check(missing.Path) == Presence.Unknown ? "cannot be reached" : "is missing")}";

        var alike = new Ranker(sources, search, Projects, Ranker.Contenders).NearMisses().Union(bookmarks.NamesLike(search.Query.Text));
        var near = string.Join(", ", alike.Take(Suggestions));
        return $"no match{scope}: {search.Query.Text}; {(near == "" ? AdviceAfterMiss(search) : $"did you mean {near}?")}";
    }

    private string AdviceAfterMiss(Search search) => search.Known || sources.Discovered is null
        ? "only visited and bookmarked places were searched, so give its path"
        : "try fewer letters, or PARENT/NAME with a parent that you have visited, or its path";

    /// <summary>"WORDS /": the busiest folders below the best match, or else one that was never entered.</summary>
    private Ranking AnyBelow(IReadOnlyList<string> words, int limit)
    {
        var parent = words is [var word] ? new PathResolver(here, bookmarks, sources.Disk).Named(word, out _) : null;
        if (parent is null)
        {
            var matches = Rank(SearchFor(words), limit: null);
            if (matches.Places is not [var best, ..] || matches.IsUsualPlaceMissing)
                return matches;
            parent = best.Path;
        }

        var found = Rank(SearchFor([]) with { Below = parent }, Math.Max(limit, 2));
        return found with { Places = [.. found.Places.Where(place => place.Path != here.Cwd).Take(limit)] };
    }

    /// <summary>"WORDS/SUB": the path SUB below each match of the words that has it. The use of that match counts for it too.</summary>
    private List<(string Path, Match Match, Usage Use)> SpelledOut(IReadOnlyList<string> words)
    {
        if (PathText.WithSlashes(words[^1]).Split('/', 2) is not [{ Length: > 0 } head and not ("." or ".." or "~"), var sub])
            return [];

        (string Path, Match Match, Usage Use) Below(Candidate parent)
        {
            var path = PathText.Resolve(parent.Path, "./" + sub);
            var earlier = parent.Match.Earlier + EarlierFit.Of(parent.Match.Whole, parent.Match.WordStart);
            var own = sources.History.Index.UsageOf(path);
            return (path, Match.WholeName with { Kind = parent.Match.Kind, Earlier = earlier }, own.Plus(parent.Usage));
        }

        var parents = Rank(SearchFor([.. words.SkipLast(1), head]) with { Loose = false }, Ranker.Contenders);
        var present = parents.Places.Select(Below).Where(place => sources.Disk.Check(place.Path) == Presence.Directory);
        return parents.MissingWinner is { } missing ? [.. present, Below(missing)] : [.. present];
    }
}
