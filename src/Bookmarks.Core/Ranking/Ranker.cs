namespace Bookmarks.Core;

/// <summary>
/// Turns one search into an ordered list of directories. Its rules, in the order in which they are applied:
/// <list type="number">
/// <item>Known places are ordered by score.</item>
/// <item><see cref="CheckoutRules"/> may put a like match in front of the winner.</item>
/// <item>New folders are merged in: those whose whole name was typed go after the known places that match at a word's start,
/// and the others go after all known places.</item>
/// <item>If there is still nothing, guesses are tried. A typo is tried only if no Latin spelling matches.</item>
/// <item>Matches by Latin spelling follow, in the same order among themselves. One that the words have settled on goes first.</item>
/// <item>The current directory keeps the first place if it has won it, and otherwise goes last.</item>
/// <item>In the picker, loose matches fill the rest of the list.</item>
/// </list>
/// </summary>
public sealed class Ranker
{
    /// <summary>How many bookmarks head the picker before anything is typed. More would hide the likeliest places.</summary>
    private const int LeadingBookmarks = 5;

    private readonly Search _search;
    private readonly IDiscoveredFolders? _folders;
    private readonly HistoryCandidates _known;
    private readonly DiscoveredCandidates? _discovered;

    public Ranker(RankingSources sources, Search search, Projects projects)
    {
        _search = search;
        _folders = sources.Discovered;
        Habit = search.IgnoresHabit ? Habit.None : sources.History.HabitOf(search.Query, search.Cwd, search.Time);

        var project = search.Cwd is null || search.Query.IsEmpty ? null : projects.Checkout(search.Cwd);
        var names = new NameScorer(search.Query, search.Home);
        var scorer = new Scorer(sources.History, search, Habit, names, project);
        if (sources.Discovered is not null && !search.Known && !search.KeepMissing)
            _discovered = new DiscoveredCandidates(sources, search, names, project);
        Checkouts = new CheckoutRules(search, Habit, projects, _discovered, new Moment(sources.History.VisitCount, search.Time));
        _known = new HistoryCandidates(sources, search, new IndexSearch(sources.History.Index, search, scorer, names), Checkouts);
    }

    /// <summary>What the words have learnt, as it applies where they were typed.</summary>
    public Habit Habit { get; }

    internal CheckoutRules Checkouts { get; }

    /// <summary>The best match that was left out because it is not there now.</summary>
    public Candidate? BestMissing => _known.BestMissing;

    private bool MayGuess => !_search.LiteralOnly && !_search.Query.IsAnchored;

    public List<Candidate> Rank(int limit)
    {
        var ranked = _search.Query.IsEmpty ? WithoutWords(limit) : WithWords(limit);
        if (ranked.Count > limit)
            ranked.RemoveRange(limit, ranked.Count - limit);

        // Where a rule has changed the order, lower the scores so that they agree with it.
        for (var i = 1; i < ranked.Count; i++)
        {
            if (ranked[i].Score > ranked[i - 1].Score)
                ranked[i] = ranked[i].Shifted(ranked[i - 1].Score - ranked[i].Score - 1);
        }

        return ranked;
    }

    /// <summary>The nearest folder that was never entered, whatever its name.</summary>
    public Candidate? AnyNewFolder() => _discovered?.Best(Thoroughness.Thorough, limit: 1).FirstOrDefault();

    /// <summary>The best known place whose whole name the words spell in Latin letters, however far down it ranks.</summary>
    public Candidate? WholeRomanized() => _search.LiteralOnly ? null : _known.Best(MatchKind.Romanized, limit: 1).Find(c => c.WholeName);

    /// <summary>Names to suggest: they are close to the query, but too different to jump to.</summary>
    public IEnumerable<string> NearMisses(int limit)
    {
        var near = _known.NearMisses(new TypoMatcher(_search.Query.Last, lenient: true), limit);
        return near.Select(c => PathText.Name(c.Path)).Distinct().Take(limit);
    }

    private List<Candidate> WithoutWords(int limit)
    {
        var ranked = _known.Best(MatchKind.Literal, limit);
        if (!_search.Loose)
            return ranked;

        var leading = _known.Among(_search.Bookmarks.Select(bookmark => bookmark.Path), MatchKind.Literal, LeadingBookmarks);
        ranked = [.. leading.Select(c => c.Shifted(Weights.Tier)).Concat(ranked).DistinctBy(c => c.Path)];
        SinkCurrentDirectory(ranked);
        return ranked;
    }

    private List<Candidate> WithWords(int limit)
    {
        var known = _known.Best(MatchKind.Literal, limit);
        Checkouts.Apply(known);
        if (!IsWonByCurrentDirectory(known))
            SinkCurrentDirectory(known);

        var ranked = WithNewFolders(known, limit);
        if (ranked.Count == 0 && _folders?.AwaitsScan != true)
            ranked = Guesses(limit);
        if (!_search.LiteralOnly && _folders?.AwaitsScan != true)
            ranked = WithRomanized(ranked, limit);
        if (ranked.Count == 0 && _folders?.AwaitsScan != true)
            ranked = Typos(limit);
        if (!IsWonByCurrentDirectory(ranked))
            SinkCurrentDirectory(ranked);
        if (_search.Loose && ranked.Count < limit && _folders?.AwaitsScan != true)
        {
            var shown = ranked.Select(c => c.Path).ToHashSet();
            ranked.AddRange(LooseMatches(limit).Where(c => !shown.Contains(c.Path)).Select(c => c.Shifted(-2 * Weights.Tier)));
        }

        return ranked;
    }

    /// <summary>Known places and new folders, each in their own order. A new folder goes ahead of a known place that skips more letters.</summary>
    private IEnumerable<Candidate> LooseMatches(int limit)
    {
        var found = new Queue<Candidate>(_search.Query.IsAnchored ? [] : _discovered?.Loose(limit) ?? []);
        foreach (var known in _known.Best(MatchKind.Loose, limit))
        {
            while (found.TryPeek(out var next) && next.Parts.Name > known.Parts.Name)
                yield return found.Dequeue();
            yield return known;
        }

        foreach (var rest in found)
            yield return rest;
    }

    private List<Candidate> WithNewFolders(List<Candidate> known, int limit)
    {
        var firm = known.TakeWhile(IsFirm).ToList();
        if (firm.Count >= limit)
            return known;

        var found = _discovered?.Best(known.Count == 0 ? Thoroughness.Thorough : Thoroughness.Quick, Math.Max(limit, 2)) ?? [];
        var whole = found.TakeWhile(c => c.WholeName).ToList();
        var weak = known.Count == 0 ? Habitual() : known[firm.Count..];
        return [.. firm.Concat(whole).Concat(weak).Concat(found).DistinctBy(c => c.Path)];
    }

    /// <summary>Whether a known place is sure enough to come before any new folder.</summary>
    private bool IsFirm(Candidate known) =>
        (known.Path == _search.Cwd ? known.WholeName : known.Match.WordStart) || Habit.At(known.Path)?.IsSettled() == true;

    /// <summary>Where these words led before, as they do after a guess, or when the folder has been renamed since.</summary>
    private List<Candidate> Habitual()
    {
        if (_search.LiteralOnly || Habit.Destinations.Count == 0)
            return [];
        var kept = Habit.Destinations.Where(destination => destination.Weight > 0).Take(1);
        return _known.Among(kept.Select(destination => destination.Path).Where(path => path != _search.Cwd), MatchKind.Habit, limit: 1);
    }

    private List<Candidate> WithRomanized(List<Candidate> asTyped, int limit)
    {
        var favourite = Habit.Destinations.Where(destination => destination.Weight > 0).Take(1);
        var settled = favourite.Where(destination => destination.IsSettled() && RomanizedMatcher.Find(_search.Query, destination.Path) is not null);
        var learnt = _known.Among(settled.Select(destination => destination.Path), MatchKind.Habit, limit: 1);
        var romanized = asTyped.Count < limit || asTyped[0].Path == _search.Cwd ? Romanized(limit) : [];
        return learnt.Count + romanized.Count == 0 ? asTyped : [.. learnt.Concat(asTyped).Concat(romanized).DistinctBy(c => c.Path)];
    }

    private List<Candidate> Romanized(int limit)
    {
        var known = _known.Best(MatchKind.Romanized, limit);
        Checkouts.Apply(known);
        if (!IsWonByCurrentDirectory(known))
            SinkCurrentDirectory(known);

        var found = _discovered?.Romanized(limit) ?? [];
        var firm = known.TakeWhile(IsFirm);
        var whole = found.TakeWhile(c => c.WholeName);
        return [.. firm.Concat(whole).Concat(known).Concat(found).DistinctBy(c => c.Path)];
    }

    private List<Candidate> Guesses(int limit)
    {
        if (!MayGuess)
            return [];

        MatchKind[] kinds = [MatchKind.AnyOrder, MatchKind.Initials];
        var guesses = kinds.Select(kind => _known.Best(kind, limit)).FirstOrDefault(found => found.Count > 0) ?? [];
        Checkouts.Apply(guesses);
        return guesses;
    }

    private List<Candidate> Typos(int limit)
    {
        // A name that is known but unplugged was not mistyped.
        if (!MayGuess || BestMissing is { Kind: not (MatchKind.AnyOrder or MatchKind.Initials) })
            return [];

        var typos = _known.Best(MatchKind.Typo, limit);
        Checkouts.Apply(typos);
        return typos.Count == 0 && BestMissing is null && _discovered is not null ? _discovered.WithLettersSwapped(limit) : typos;
    }

    /// <summary>
    /// The current directory scores high merely because the user is in it. So where only part of its name was typed, it
    /// gives way to a like place with as many visits, unless these words usually lead here.
    /// </summary>
    private bool IsWonByCurrentDirectory(List<Candidate> ranked)
    {
        if (ranked is not [{ Match.WordStart: true } here, ..] || here.Path != _search.Cwd)
            return false;

        bool IsAsLikely(Candidate other) => other != here && !other.IsNew && other.FitsAsWellAs(here) && other.Usage.Visits >= here.Usage.Visits;
        return here.WholeName || Habit.At(here.Path)?.IsEstablished() == true || !ranked.Exists(IsAsLikely);
    }

    private void SinkCurrentDirectory(List<Candidate> ranked)
    {
        if (ranked.Count < 2 || ranked.Find(c => c.Path == _search.Cwd) is not { } here)
            return;

        ranked.Remove(here);
        ranked.Add(here with { Parts = here.Parts with { Rule = -Weights.Tier } });
    }
}
