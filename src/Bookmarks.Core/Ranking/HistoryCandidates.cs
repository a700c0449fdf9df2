namespace Bookmarks.Core;

/// <summary>The best matches among the visited and bookmarked directories that exist.</summary>
internal sealed class HistoryCandidates(RankingSources sources, Search search, IndexSearch indexSearch, CheckoutRules checkouts)
{
    /// <summary>How far down the list the rules about the current directory and checkout look.</summary>
    public const int Contenders = 12;

    private const int Widening = 8;

    /// <summary>The best match that was left out because it is not there now.</summary>
    public Candidate? BestMissing { get; private set; }

    /// <summary>Looks at the disk only for the top of the list, and goes further down only to replace what is missing.</summary>
    public List<Candidate> Best(MatchKind kind, int limit)
    {
        var present = new List<Candidate>();
        var seen = new HashSet<string>();
        var others = 0;
        var first = Math.Max(limit + 1L, Contenders);
        for (var asked = first; ; asked *= Widening)
        {
            var best = indexSearch.Best(kind, (int)Math.Min(asked, int.MaxValue));
            foreach (var candidate in best)
            {
                if ((others < limit || MayOverturn(candidate, present)) && seen.Add(candidate.Path) && IsOffered(candidate))
                {
                    present.Add(candidate);
                    others += candidate.Path == search.Cwd ? 0 : 1;
                }
            }

            // Once there is a result, stop: a long run of deleted directories would cost a disk check each.
            var hasSearchedEnough = others > 0 && asked > Widening * first;
            if (others >= limit || best.Count < asked || !sources.Disk.HasTime || hasSearchedEnough)
                return present;
        }
    }

    public List<Candidate> Among(IEnumerable<string> paths, MatchKind kind, int limit) => indexSearch.Among(paths, kind, limit).FindAll(IsOffered);

    public List<Candidate> NearMisses(TypoMatcher typos, int limit) => indexSearch.Typos(typos, limit).FindAll(IsOffered);

    /// <summary>Whether a candidate beyond the limit matters to the rules about the current directory and checkout.</summary>
    private bool MayOverturn(Candidate candidate, List<Candidate> present) =>
        candidate.Path == search.Cwd || checkouts.MayReplace(present[0], candidate);

    private bool IsOffered(Candidate candidate)
    {
        if (sources.Exclusions.Covers(candidate.Path) && !search.IsBookmarked(candidate.Path))
            return false;
        if (search.KeepMissing || sources.Disk.Check(candidate.Path) == Presence.Directory)
            return true;
        BestMissing ??= candidate;
        return false;
    }
}
