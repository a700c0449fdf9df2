namespace Bookmarks.Core;

/// <summary>Turns one search into an ordered list of directories that are there to be entered.</summary>
public sealed class Ranker
{
    /// <summary>How far down the list the rules about the current directory and checkout look.</summary>
    private const int Contenders = 12;

    /// <summary>How many bookmarks head the picker before anything is typed. More would hide the likeliest places.</summary>
    private const int LeadingBookmarks = 5;

    private readonly History _history;
    private readonly Search _search;
    private readonly Exclusions _exclusions;
    private readonly IFileProbe _disk;
    private readonly Projects _projects;
    private readonly string? _project;
    private readonly IndexScan _scan;

    public Ranker(History history, Search search, Exclusions exclusions, IFileProbe disk, Projects projects)
    {
        (_history, _search, _exclusions, _disk, _projects) = (history, search, exclusions, disk, projects);
        _project = search.Cwd is null || search.Query.IsEmpty ? null : projects.Checkout(search.Cwd);
        _scan = new IndexScan(history.Index, search, new Scorer(history, search, _project));
    }

    /// <summary>The best match that was left out because it is not there now.</summary>
    public Candidate? Absent { get; private set; }

    public List<Candidate> Rank(int limit)
    {
        var ranked = Present(MatchKind.Literal, limit);
        if (!_search.Query.IsEmpty)
        {
            // A name that is known but unplugged was not mistyped.
            MatchKind[] guesses = Absent is null ? [MatchKind.AnyOrder, MatchKind.Initials, MatchKind.Typo] : [MatchKind.AnyOrder, MatchKind.Initials];
            for (var i = 0; i < guesses.Length && ranked.Count == 0 && !_search.LiteralOnly; i++)
                ranked = Present(guesses[i], limit);
            PreferThisCheckout(ranked);
        }
        else if (_search.Loose)
        {
            var leading = _scan.Bookmarked(LeadingBookmarks).Where(IsOffered).Select(c => c.Shifted(Weights.Tier));
            ranked = [.. leading.Concat(ranked).DistinctBy(c => c.Path)];
        }

        if (!_search.Query.IsEmpty || _search.Loose)
            PlaceCurrentDirectory(ranked);
        if (_search.Loose && !_search.Query.IsEmpty && ranked.Count < limit)
        {
            var shown = ranked.Select(c => c.Path).ToHashSet();
            ranked.AddRange(Present(MatchKind.Loose, limit).Where(c => !shown.Contains(c.Path)).Select(c => c.Shifted(-2 * Weights.Tier)));
        }

        return ranked.Count > limit ? ranked[..limit] : ranked;
    }

    /// <summary>Names that are spelt almost like the query, but too unlike it to jump to.</summary>
    public IEnumerable<string> NearMisses(int limit) =>
        _scan.Typos(new TypoMatcher(_search.Query.Last, lenient: true), limit)
            .Where(IsOffered).Select(c => PathText.Name(c.Path)).Distinct().Take(limit);

    /// <summary>Looks at the disk only for the top of the list, and goes further down only to replace what is missing.</summary>
    private List<Candidate> Present(MatchKind kind, int limit)
    {
        var (present, seen, others) = (new List<Candidate>(), new HashSet<string>(), 0);
        var first = Math.Max(limit + 1L, Contenders);
        for (var asked = first; ; asked *= 8)
        {
            var best = _scan.Best(kind, (int)Math.Min(asked, int.MaxValue));
            foreach (var candidate in best)
            {
                if ((others < limit || MayOverturn(candidate, present)) && seen.Add(candidate.Path) && IsOffered(candidate))
                {
                    present.Add(candidate);
                    others += candidate.Path == _search.Cwd ? 0 : 1;
                }
            }

            // A list that has something to show does not dig through a long tail of deleted directories.
            if (others >= limit || best.Count < asked || !_disk.HasTime || (others > 0 && asked > 8 * first))
                return present;
        }
    }

    /// <summary>Whether a candidate beyond the limit matters to the rules about the current directory and checkout.</summary>
    private bool MayOverturn(Candidate candidate, List<Candidate> present) =>
        candidate.Path == _search.Cwd
        || (candidate.WholeName && !present.Exists(c => c.WholeName && c.Path != _search.Cwd))
        || (_project is not null && PathText.IsWithin(candidate.Path, _project) && PathText.Name(candidate.Path) == PathText.Name(present[0].Path));

    private bool IsOffered(Candidate candidate)
    {
        if (_exclusions.Covers(candidate.Path) && !_search.Bookmarks.Any(b => b.Path == candidate.Path))
            return false;
        if (_search.KeepMissing || _disk.Check(candidate.Path) == Presence.Directory)
            return true;
        Absent ??= candidate;
        return false;
    }

    /// <summary>When the winner has a namesake in the checkout I am in, that one is meant, whatever the habit.</summary>
    private void PreferThisCheckout(List<Candidate> ranked)
    {
        if (_project is null || ranked.Count < 2)
            return;

        var name = PathText.Name(ranked[0].Path);
        var habit = _history.HabitOf(_search.Query);
        var twins = ranked.Take(Contenders).Where(c => PathText.Name(c.Path) == name && c.Path != _search.Cwd).ToList();
        var mine = twins.Count < 2 ? null : twins.Find(c =>
            PathText.IsWithin(c.Path, _project) && habit.At(c.Path)?.Verdict != Verdict.Rejected && _projects.Checkout(c.Path) == _project);
        if (mine is null || mine == ranked[0])
            return;

        ranked.Remove(mine);
        ranked.Insert(0, mine with { Terms = mine.Terms with { Place = mine.Terms.Place + ranked[0].Score - mine.Score + 1 } });
    }

    /// <summary>Someone who asks to move wants another place, unless only this one bears the very name typed.</summary>
    private void PlaceCurrentDirectory(List<Candidate> ranked)
    {
        var at = ranked.FindIndex(c => c.Path == _search.Cwd);
        if (at < 0 || ranked.Count == 1)
            return;

        var here = ranked[at];
        ranked.RemoveAt(at);
        if (here.WholeName && !ranked.Exists(c => c.WholeName))
            ranked.Insert(0, at == 0 ? here : here.Shifted(Weights.Tier));
        else
            ranked.Add(here.Shifted(-Weights.Tier));
    }
}
