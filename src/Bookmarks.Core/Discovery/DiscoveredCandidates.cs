using System.Text;

namespace Bookmarks.Core;

/// <summary>The best matches among the folders that were never entered.</summary>
internal sealed class DiscoveredCandidates(RankingSources sources, Search search, NameScorer names, string? project)
{
    /// <summary>How many extra candidates are ranked, since the check on the disk will reject some.</summary>
    private const int Spare = 8;

    /// <summary>After this many candidates, no more are ranked to replace those that the disk has rejected.</summary>
    private const int MostRetried = 1000;

    private const int ShortestSwapped = 5;

    private readonly IDiscoveredFolders _folders = sources.Discovered!;

    public List<Candidate> Best(Thoroughness thoroughness, int limit)
    {
        var top = _folders.Look(thoroughness, search.Below);
        return top is null ? [] : Offered(top, search, limit);
    }

    /// <summary>Matches the words in any order, and with letters left out.</summary>
    public List<Candidate> Loose(int limit)
    {
        var top = _folders.Look(Thoroughness.Quick, search.Below);
        return top is null ? [] : Offered(top, search, limit, MatchKind.Loose);
    }

    /// <summary>Matches the words to Latin spellings.</summary>
    public List<Candidate> Romanized(int limit)
    {
        var top = _folders.Look(Thoroughness.Quick, search.Below);
        return top is null ? [] : Offered(top, search, limit, MatchKind.Romanized);
    }

    /// <summary>Matches the word with two neighbouring letters swapped. Other typos are not tried, since they would match some discovered folder by chance.</summary>
    public List<Candidate> WithLettersSwapped(int limit)
    {
        var word = Encoding.UTF8.GetString(search.Query.Last);
        if (!search.Query.IsOneName || word.Length < ShortestSwapped || _folders.Look(Thoroughness.Quick, search.Below) is not { } top)
            return [];

        var found = Enumerable.Range(1, word.Length - 1)
            .Where(at => char.IsLetter(word[at - 1]) && char.IsLetter(word[at]))
            .Select(at => $"{word[..(at - 1)]}{word[at]}{word[at - 1]}{word[(at + 1)..]}")
            .SelectMany(spelling => Offered(top, search with { Query = new Query([spelling]), Loose = false }, Math.Min(limit, Spare)));
        return [.. found.OrderByDescending(c => c.Score).DistinctBy(c => c.Path).Take(limit).Select(c => c with { Kind = MatchKind.Typo })];
    }

    /// <summary>The folders of that name in a checkout: first the likely ones, which are looked for directly.</summary>
    public IEnumerable<Candidate> Namesakes(string name, string checkout, IEnumerable<string> likely)
    {
        foreach (var path in likely)
        {
            if (IsThere(path) && AsNamesake(path) is { } namesake)
                yield return namesake;
        }

        var alike = _folders.Named(name, checkout);
        var candidates = alike.Select(folder => (Folder: folder, Candidate: AsNamesake(folder.Path))).Where(pair => pair.Candidate is not null);
        foreach (var (folder, candidate) in candidates.OrderByDescending(pair => pair.Candidate!.Score))
        {
            if (IsThere(folder, candidate!.Path))
                yield return candidate;
        }
    }

    private List<Candidate> Offered(Folder top, Search wanted, int limit, MatchKind kind = MatchKind.Literal)
    {
        var folderSearch = new DiscoveredFolderSearch(top, _folders, wanted, names, project, IsNew);
        for (var asked = Math.Min(limit, int.MaxValue - Spare) + Spare; ; asked *= Spare)
        {
            var best = kind switch
            {
                MatchKind.Loose => folderSearch.Loose(asked),
                MatchKind.Romanized => folderSearch.Romanized(asked),
                _ => folderSearch.Best(asked),
            };
            var offered = best.Where(c => top.Find(c.Path) is { } folder && IsThere(folder, c.Path)).Take(limit).ToList();
            if (offered.Count == limit || best.Count < asked || asked > MostRetried || !sources.Disk.HasTime)
                return WithoutTargetsOfLinks(top, offered);
        }
    }

    /// <summary>A link and its target of the same name are one place, and no rivals. The link is the spelling that the user made.</summary>
    private List<Candidate> WithoutTargetsOfLinks(Folder top, List<Candidate> offered)
    {
        foreach (var link in offered.FindAll(c => top.Find(c.Path)?.Kind == FolderKind.Link))
        {
            var target = sources.Disk.RealPath(link.Path);
            if (target != link.Path && PathText.Name(target) == PathText.Name(link.Path))
                offered.RemoveAll(c => c.Path == target);
        }

        return offered;
    }

    private Candidate? AsNamesake(string path)
    {
        var isEligible = path != search.Cwd && (search.Below is null || PathText.IsBelow(path, search.Below));
        var folded = Folding.Fold(path);
        var literal = LiteralMatcher.Find(search.Query, FoldedName.Of(PathText.Name(path)), folded);
        if (!isEligible || !IsNew(path) || (literal ?? RomanizedMatcher.Find(search.Query, path)) is not { } match)
            return null;

        var shared = PathText.SelfAndAncestors(path).First(ancestor => PathText.IsWithin(search.Cwd!, ancestor));
        var steps = path.AsSpan(shared.Length).Count('/') + search.Cwd.AsSpan(shared.Length).Count('/');
        var place = DiscoveredFolderSearch.LocationScore(isInProject: true, steps, remoteness: 0);
        var (kind, gain) = literal is null ? (MatchKind.Romanized, names.RomanizedGain(path)) : (MatchKind.Literal, 0);
        var parts = new ScoreParts(names.Score(match, path, folded) + gain, Use: 0, Habit: 0, place, Rule: 0);
        return new Candidate(path, kind, match, parts, default) { IsNew = true };
    }

    private bool IsNew(string path) =>
        sources.History.Index.UsageOf(path).Visits == 0
        && !sources.Exclusions.Covers(path)
        && !sources.History.IsKeptUndiscovered(path, disk: null)
        && !search.IsBookmarked(path);

    private bool IsThere(Folder folder, string path) => _folders.IsWorthOffering(folder, path) && IsThere(path) && !LeadsToForgotten(folder, path);

    private bool LeadsToForgotten(Folder folder, string path) =>
        folder.Kind != FolderKind.Plain && sources.History.IsKeptUndiscovered(sources.Disk.RealPath(path), sources.Disk);

    private bool IsThere(string path) => sources.Disk.Check(path) == Presence.Directory && !sources.History.IsKeptUndiscovered(path, sources.Disk);
}
