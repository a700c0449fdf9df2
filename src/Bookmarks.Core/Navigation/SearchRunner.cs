namespace Bookmarks.Core;

/// <summary>The answer to one search.</summary>
internal sealed record SearchResult(Search Search, Ranker Ranker, List<Candidate> Ranked)
{
    /// <summary>The known place that would have won if it were there.</summary>
    public Candidate? MissingWinner { get; init; } =
        Ranker.BestMissing is { IsGuess: false } missing && (Ranked is not [var best, ..] || Outranks(missing, best)) ? missing : null;

    /// <summary>Whether the missing winner is where these words usually lead. A folder that was hardly used, or given up long ago, is not.</summary>
    public bool IsUsualPlaceMissing()
    {
        if (MissingWinner is not { } missing || Ranked is not [var best, ..])
            return MissingWinner is not null;

        var habit = Ranker.Habit;
        var isBestBusier = best.Usage.Visits > Math.Max(missing.Usage.Visits, Weights.VisitsToKnowWell) || habit.At(best.Path)?.IsSettled() == true;
        return !missing.IsSupersededBy(best) && (!isBestBusier || habit.At(missing.Path)?.IsSettled() == true);
    }

    private static bool Outranks(Candidate missing, Candidate best)
    {
        if (missing.Kind == MatchKind.Romanized && best.Kind < MatchKind.Romanized)
            return false;

        return best.IsNew
            ? missing.Kind == MatchKind.Habit || missing.Match.WordStart || !best.WholeName
            : best.Kind != missing.Kind || missing.Score > best.Score;
    }
}

/// <summary>Reads words as a search, in all the forms that they can take, and ranks the matches.</summary>
/// <param name="adjust">Narrows or widens each search.</param>
internal sealed class SearchRunner(RankingSources sources, BookmarkSet bookmarks, ShellContext here, Func<Search, Search> adjust)
{
    private const int Suggestions = 3;

    /// <summary>How many matches of WORDS are tried for WORDS/SUB.</summary>
    private const int MostParents = 8;

    public Projects Projects { get; } = new(sources.Disk, here.Home);

    /// <summary>Whether the answer will be thrown away, because the disk has to be scanned first.</summary>
    public bool AwaitsScan => sources.Discovered?.AwaitsScan == true;

    public Search SearchFor(IReadOnlyList<string> words)
    {
        var query = Query.Typed(words, here.Home);
        var below = Query.HasScope(words) ? PathText.Resolve(here.Cwd, words[0]) : null;
        var search = adjust(new Search(query, here.Cwd, here.Time, bookmarks.Visible) { Home = here.Home, Below = below });

        // ^ and $ are anchors only where no known name holds them.
        return query.Anchored() is { } anchored && !IsKnown(search) ? search with { Query = anchored } : search;
    }

    public bool IsKnown(string word) => IsKnown(new Search(new Query([word]), here.Cwd, here.Time, bookmarks.Visible));

    public bool IsKnown(Search search) => Rank(search with { Known = true, LiteralOnly = true, Loose = false }, limit: 1).Ranked.Count > 0;

    public SearchResult Find(IReadOnlyList<string> words, int limit)
    {
        if (words is [_, .., var last] && PathText.WithSlashes(last) == "/")
            return AnyBelow([.. words.SkipLast(1)], limit);

        var search = SearchFor(words);
        var maySpellPath = search.Query.Parent.Length > 0 && !search.Known && !search.KeepMissing;
        if (!maySpellPath || BelowMatch(words, search) is not var (spelledOut, missing))
            return Rank(search, limit);

        var found = Rank(search with { Known = limit == 1, LiteralOnly = true }, limit);
        var asGood = found.Ranked.TakeWhile(c => !c.IsNew && c.Parts.Name + c.Parts.Habit > spelledOut.Parts.Name - 1);
        List<Candidate> ranked = [.. asGood.Append(spelledOut).Concat(found.Ranked).DistinctBy(c => c.Path).Take(limit)];
        return found with { Ranked = ranked, MissingWinner = found.MissingWinner ?? (ranked[0] == spelledOut ? missing : null) };
    }

    /// <summary>Whether a habit alone keeps the jump from a whole name, or from the namesake in this checkout.</summary>
    public bool IsOverturnedByHabit(SearchResult found)
    {
        var best = found.Ranked[0];
        if (!found.Ranker.Habit.HasChoice())
            return false;

        var plain = Rank(found.Search with { IgnoresHabit = true, Known = true }, limit: 1);
        if (plain.Ranked is not [var obvious, ..] || obvious.Path == best.Path)
            return false;

        var fitsBetter = obvious.WholeName && obvious.Parts.Name > best.Parts.Name + Weights.WordStart;
        return fitsBetter || (plain.Ranker.Checkouts.IsMine(obvious.Path) && !plain.Ranker.Checkouts.IsMine(best.Path));
    }

    /// <summary>The message for a search that leads nowhere.</summary>
    public string NoMatch(SearchResult found)
    {
        var search = found.Search;
        var scope = search.Below is null ? "" : " below " + here.Show(search.Below);
        if (search.Query.IsEmpty && search.Below is null)
            return "no match: no directory is known yet; cd around a little, or run 'bm import'";
        if (search.Query.IsEmpty)
            return $"no match{scope}: no folder is known there";
        if (found.MissingWinner is { } missing)
            return $"no match{scope}: {search.Query.Text}; {here.Show(missing.Path)} is missing or does not answer";

        var alike = AwaitsScan ? [] : found.Ranker.NearMisses(Suggestions).Union(bookmarks.NamesLike(search.Query.Text));
        var near = string.Join(", ", alike.Take(Suggestions));
        return $"no match{scope}: {search.Query.Text}; {(near == "" ? AdviceAfterMiss(search) : $"did you mean {near}?")}";
    }

    private string AdviceAfterMiss(Search search) => search.Known || sources.Discovered is null
        ? "only visited and bookmarked places were searched, so give its path"
        : "try fewer letters, or PARENT/NAME with a parent that you have visited, or its path";

    private SearchResult Rank(Search search, int limit)
    {
        var ranker = new Ranker(sources, search, Projects);
        return new SearchResult(search, ranker, ranker.Rank(limit));
    }

    /// <summary>"WORDS /": the busiest folders below the best match, or else one that was never entered.</summary>
    private SearchResult AnyBelow(IReadOnlyList<string> words, int limit)
    {
        var parent = words is [var word] ? new PathResolver(here, bookmarks, sources.Disk).Named(word, out _) : null;
        if (parent is null)
        {
            // No cwd, so that the match wins even if it is the current directory.
            var matches = Rank(SearchFor(words) with { Cwd = null }, limit: 1);
            if (matches.Ranked is not [var best, ..] || matches.MissingWinner is not null)
                return matches;
            parent = best.Path;
        }

        var found = Rank(SearchFor([]) with { Below = parent }, Math.Max(limit, 2));
        var others = found.Ranked.Where(c => c.Path != here.Cwd).Take(limit).ToList();
        return found with { Ranked = others.Count == 0 && found.Ranker.AnyNewFolder() is { } any ? [any] : others };
    }

    /// <summary>"WORDS/SUB": the path SUB below the best match of the words that has it.</summary>
    /// <returns>That place, and the same below a better match that is missing; null if no match has it.</returns>
    private (Candidate Place, Candidate? Missing)? BelowMatch(IReadOnlyList<string> words, Search search)
    {
        if (search.Cwd is null || PathText.WithSlashes(words[^1]).Split('/', 2) is not [{ Length: > 0 } head and not ("." or ".." or "~"), var sub])
            return null;

        var parents = SearchFor([.. words.SkipLast(1), head]) with { Loose = false };
        bool HasSub(Candidate match) => sources.Disk.Check(PathText.Resolve(match.Path, "./" + sub)) == Presence.Directory;
        var known = Rank(parents with { Known = true, LiteralOnly = true }, MostParents);
        var parent = known.Ranked.Find(c => c.Match.WordStart && HasSub(c)) ?? Rank(parents, MostParents).Ranked.Find(HasSub);
        var path = parent is null ? null : PathText.Resolve(parent.Path, "./" + sub);
        if (path is null || sources.Exclusions.Covers(path))
            return null;

        var whole = new Match(WordStart: true, Prefix: true, Whole: true, Coverage: 1);
        var kind = parent!.Kind;
        var lead = kind != MatchKind.Literal ? -Weights.Named : parent.WholeName ? Weights.LeadingWhole : parent.Match.WordStart ? Weights.LeadingStart : 0;
        var usage = sources.History.Index.UsageOf(path);
        var place = new Candidate(path, kind, whole, parent.Parts with { Name = NameScorer.OfMatch(whole) + lead }, usage) { IsNew = usage.Visits == 0 };
        return (place, known.MissingWinner is { } gone ? gone with { Path = PathText.Resolve(gone.Path, "./" + sub) } : null);
    }
}
