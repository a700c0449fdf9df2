namespace Bookmarks.Core;

/// <summary>Finds the matches among the visited and bookmarked places, and their twins. It allocates only for those that may be kept.</summary>
internal sealed class KnownPlaces(IHistoryView history, Search search, Habit habit, Projects projects, Matcher matcher, Scorer scorer)
{
    private const int ShortWord = 2;

    /// <summary>Twins are looked for among this many of the best matches outside the current checkout.</summary>
    private const int MostTwins = 8;

    private readonly Query _query = search.Query;
    private readonly DirectoryIndex _index = history.Index;

    public void Collect(MatchStage stage, TopK shortlist)
    {
        CollectFavourites(stage, shortlist);
        if (_query.IsEmpty)
        {
            for (var id = 0; id < _index.Count; id++)
                Offer(id, default, shortlist);
            return;
        }

        if (stage == MatchStage.AsTyped)
            CollectAsTyped(shortlist);
        else if (stage == MatchStage.Loose)
            CollectLoose(shortlist);
        else
            CollectGuesses(stage, shortlist);

        if (search.Cwd is { } cwd && stage is MatchStage.AsTyped or MatchStage.Guess && projects.Checkout(cwd) is not null)
            CollectTwins(stage, cwd, shortlist);
    }

    /// <summary>Siblings, bookmarks and places with evidence may score above their ceiling. The last two match by more than their folder's name.</summary>
    private void CollectFavourites(MatchStage stage, TopK shortlist)
    {
        Match? ByPath(string path) => Romanization.AppliesTo(path) ? matcher.Find(stage, path) : Find(stage, _index.Find(path));

        foreach (var sibling in scorer.ParentOfSiblings is { } parent ? _index.VisitedIn(parent) : [])
            Offer(sibling, ByPath(sibling), shortlist);
        foreach (var bookmark in search.Bookmarks)
        {
            Offer(bookmark.Path, _query.IsEmpty ? default(Match) : ByPath(bookmark.Path), shortlist);
            if (stage == MatchStage.AsTyped && !_query.IsEmpty)
                Offer(bookmark.Path, matcher.OfBookmark(bookmark), shortlist);
        }

        // The words may have led there as a guess, or by the picker.
        Match? Learnt(string path) => stage == MatchStage.AsTyped && !search.LiteralOnly
            ? (matcher.Find(MatchStage.Guess, path) ?? default) with { Kind = MatchKind.Habit, IsDoubtful = false }
            : null;
        foreach (var path in habit.Destinations.Select(destination => destination.Path).Distinct().Where(path => _index.UsageOf(path).Visits > 0))
            Offer(path, matcher.Find(stage, path) ?? Learnt(path), shortlist);

        // Until the user has answered for it, a renamed folder also matches by its old name.
        var renames = stage == MatchStage.AsTyped && !search.LiteralOnly && !_query.IsEmpty ? history.Followed.Values.Where(followed => !followed.IsConfirmed) : [];
        foreach (var (from, to) in renames.Select(followed => followed.Move).Where(move => PathText.Name(move.From) != PathText.Name(move.To)))
            Offer(to, matcher.Find(stage, from) is { } old ? old with { Kind = MatchKind.Habit } : null, shortlist);
    }

    private void CollectAsTyped(TopK shortlist)
    {
        var word = _query.Last;
        var letters = NameSignature.Of(word);
        var initial = NameSignature.Of(word.AsSpan(0, 1));
        var signatures = _index.Signatures;
        var entries = _index.Entries;
        var insideWord = _query.IsOneName ? scorer.CeilingOfAny(default) : double.PositiveInfinity;
        for (var id = 0; id < signatures.Length; id++)
        {
            // A longer word is rare, so one search of the whole name buffer skips many entries at once.
            if (word.Length > ShortWord && (id = _index.NextNameWith(word, id)) < 0)
                break;

            ref readonly var name = ref signatures[id];
            var startsWord = (name.Initials & initial) != 0;
            if ((!startsWord && insideWord < shortlist.Floor) || (letters & ~name.Letters) != 0)
                continue;

            var mayBeWhole = name.Length - word.Length <= 1 || !_query.IsOneName || IsUnderscored(id, name.Length - word.Length);
            var mayBePrefix = startsWord && _index.Name(id).Text.StartsWith(word);
            var atBest = mayBeWhole ? Match.WholeName : new Match(startsWord, mayBePrefix, Whole: false, (float)word.Length / name.Length);
            if (scorer.Ceiling(atBest, entries[id].Usage) >= shortlist.Floor && Find(MatchStage.AsTyped, id) is { } match)
                Offer(id, match, shortlist);
        }

        foreach (var (id, path) in search.LiteralOnly ? [] : _index.Romanized(_query))
        {
            if (matcher.Romanized(path) is { } match)
                Offer(id, match, shortlist);
        }
    }

    private void CollectGuesses(MatchStage stage, TopK shortlist)
    {
        var signatures = _index.Signatures;
        for (var id = 0; id < signatures.Length; id++)
        {
            if (matcher.MayGuess(stage, signatures[id]) && Find(stage, id) is { } match)
                Offer(id, match, shortlist);
        }

        if (stage == MatchStage.Guess)
            CollectAnyOrder(shortlist);
    }

    /// <summary>Offers each ancestor that holds all the words, with the use of the busiest place within it.</summary>
    private void CollectAnyOrder(TopK shortlist)
    {
        var longest = _query.Parts.MaxBy(word => word.Length) ?? _query.Last;
        var found = new Dictionary<string, (Match Match, Usage Use)>();
        var lookUp = found.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var id = _index.NextPathWith(longest, 0); id >= 0; id = _index.NextPathWith(longest, id + 1))
        {
            var use = _index.Entries[id].Usage;
            if (use.Visits == 0 || matcher.AnyOrder(_index.FoldedPath(id)) is not var (match, levelsUp))
                continue;

            var ancestor = _index.Path(id).AsSpan();
            for (; levelsUp > 0; levelsUp--)
                ancestor = ancestor[..ancestor.LastIndexOf('/')];
            if (!lookUp.TryGetValue(ancestor, out var best) || use.Visits > best.Use.Visits)
                lookUp[ancestor] = (match, use);
        }

        foreach (var (path, (match, use)) in found.Where(pair => matcher.IsWanted(pair.Key)))
            shortlist.Add(scorer.Estimate(path, match, use, shortlist.Floor));
    }

    private void CollectLoose(TopK shortlist)
    {
        var letters = _query.Parts.Aggregate(0U, (set, word) => set | NameSignature.Narrow(word));
        var atBest = new Match { Kind = MatchKind.Loose };
        var pathLetters = _index.PathLetters;
        var entries = _index.Entries;

        // Longer words seldom match without gaps, so the ceiling would cost more than it saves.
        var isShort = _query.Letters <= ShortWord + 1;
        var mostGaps = scorer.MostGaps(shortlist.Floor);
        for (var id = 0; id < pathLetters.Length; id++)
        {
            var mayFit = (letters & ~pathLetters[id]) == 0 && (!isShort || scorer.Ceiling(atBest, entries[id].Usage) >= shortlist.Floor);
            if (!mayFit || matcher.Loose(_index.FoldedPath(id), mostGaps) is not { } match)
                continue;

            var floor = shortlist.Floor;
            Offer(id, match, shortlist);
            if (shortlist.Floor > floor)
                mostGaps = scorer.MostGaps(shortlist.Floor);
        }
    }

    /// <summary>A twin is the folder at the same place in the current checkout. It takes the use and the evidence of the other.</summary>
    private void CollectTwins(MatchStage stage, string cwd, TopK shortlist)
    {
        var others = shortlist.ToList().Where(place => !place.IsNew && !PathText.IsWithin(place.Path, projects.Checkout(cwd)!)).Take(MostTwins);
        var pairs = others.SelectMany(other => projects.Enclosing(other.Path).Where(top => top != other.Path).Select(top => (other, top)));
        foreach (var (other, theirs) in pairs)
        {
            foreach (var mine in projects.Enclosing(cwd).TakeWhile(mine => mine != theirs))
            {
                var twin = PathText.Rebase(other.Path, theirs, mine);
                if (!matcher.IsWanted(twin) || matcher.Find(stage, twin) is not { } match)
                    continue;

                var evidence = habit.In(PathText.Rebase(cwd, mine, theirs), search.Home).GetValueOrDefault(other.Path);
                if (scorer.Estimate(twin, match, _index.UsageOf(twin).Plus(other.Usage), shortlist.Floor, evidence) is { } estimate)
                    shortlist.Add(estimate with { IsSupposed = true });
            }
        }
    }

    private bool IsUnderscored(int id, int untyped) => untyped <= LiteralMatcher.MostDecoration && _index.Name(id).Text.Contains((byte)'_');

    private Match? Find(MatchStage stage, int id) => id < 0 ? null : matcher.Find(stage, _index.Name(id), _index.FoldedPath(id), _index.Path(id));

    private void Offer(int id, in Match match, TopK shortlist)
    {
        ref readonly var entry = ref _index.Entries[id];
        var room = entry.Usage.Visits > 0 ? scorer.Ceiling(match, entry.Usage) - shortlist.Floor : -1;
        if (room >= 0 && room >= scorer.LossByPath(entry.Path) && !scorer.IsSibling(entry.Path) && matcher.IsWanted(entry.Path))
            shortlist.Add(scorer.Estimate(entry.Path, match, entry.Usage, shortlist.Floor, own: entry.Usage));
    }

    private void Offer(string path, Match? found, TopK shortlist)
    {
        if (found is { } match && matcher.IsWanted(path))
            shortlist.Add(scorer.Estimate(path, match, _index.UsageOf(path), shortlist.Floor));
    }
}
