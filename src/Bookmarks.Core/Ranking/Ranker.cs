namespace Bookmarks.Core;

/// <summary>
/// Turns one search into a <see cref="Ranking"/>. Known places and new folders are matched alike, scored alike, and kept in one
/// list. Guesses are tried only if nothing matches as typed, and loose matches only to fill the picker. Use a ranker once.
/// </summary>
public sealed class Ranker
{
    /// <summary>The chances are shared among this many of the best matches. A question has a digit for each.</summary>
    public const int Contenders = 9;

    /// <summary>A match that is this far behind the best has a thousandth of its chance, and is no contender.</summary>
    private const double ContenderMargin = 7;

    /// <summary>How many more matches are estimated than are wanted, since the disk will lower some and reject others.</summary>
    private const int Spare = 12;

    private const int Widening = 8;

    /// <summary>Each candidate costs a look at the disk, so after this many the best so far must do.</summary>
    private const int MostExamined = 200;

    private readonly RankingSources _sources;
    private readonly Search _search;
    private readonly Projects _projects;
    private readonly Habit _habit;
    private readonly Scorer _scorer;
    private readonly KnownPlaces _known;
    private readonly NewFolders? _new;
    private readonly int _limit;
    private readonly bool _isContest;
    private readonly TopK _best;
    private readonly HashSet<string> _examined = [];
    private Candidate? _bestMissing;

    /// <param name="limit">Null gives the contenders of a jump.</param>
    public Ranker(RankingSources sources, Search search, Projects projects, int? limit)
    {
        _sources = sources;
        _search = search;
        _projects = projects;
        _habit = sources.History.HabitOf(search.Query, search.Time);
        _scorer = new Scorer(sources.History, search, _habit, projects);
        var matcher = new Matcher(search);
        _known = new KnownPlaces(sources.History, search, _habit, projects, matcher, _scorer);
        if (sources.Discovered is not null && !search.Known && !search.KeepMissing)
            _new = new NewFolders(sources, search, matcher, _scorer);

        // One more is kept, since the current directory may drop out.
        _isContest = limit is null;
        _limit = limit ?? Contenders;
        _best = new TopK((int)Math.Min(_limit + 1L, int.MaxValue), _isContest ? ContenderMargin : double.PositiveInfinity);
    }

    /// <param name="spelledOut">Places that the words give the path of, each with the use to score it by.</param>
    public Ranking Rank(params IReadOnlyList<(string Path, Match Match, Usage Use)> spelledOut)
    {
        Examine(shortlist =>
        {
            _known.Collect(MatchStage.AsTyped, shortlist);
            foreach (var (path, match, use) in spelledOut)
                shortlist.Add(_scorer.Estimate(path, match, use, shortlist.Floor));
        });

        // Without words, new folders are wanted only below a place of which nothing else is known.
        if (_search.Query.IsEmpty ? _search.Below is not null && !_search.Loose && !HasOtherThanHere() : MayNewFolderMatter())
            ExamineNewFolders(MatchStage.AsTyped);
        if (_search.MayGuess && _best.ToList().TrueForAll(place => place.Match.Kind == MatchKind.Habit))
            ExamineBoth(MatchStage.Guess);
        if (_best.Count < _limit && _search.Loose && !_search.Query.IsEmpty)
            ExamineBoth(MatchStage.Loose);
        return Result();
    }

    /// <summary>Names to suggest: they are close to the query, but too different to jump to.</summary>
    public IEnumerable<string> NearMisses()
    {
        Examine(shortlist => _known.Collect(MatchStage.NearMiss, shortlist));
        return _best.ToList().Select(place => PathText.Name(place.Path)).Distinct();
    }

    /// <summary>Sets a signal that depends on the other matches, and so cannot be measured by the scorer.</summary>
    private static void Mark(List<Candidate> places, Signal signal, Func<Candidate, bool> has)
    {
        for (var i = 0; i < places.Count; i++)
            places[i] = has(places[i]) ? places[i].With((signal, 1)) : places[i];
        places.Sort(TopK.Compare);
    }

    private bool HasOtherThanHere() => _best.ToList().Exists(place => place.Path != _search.Cwd);

    /// <summary>False if the best known place would be sure even beside the best new folder that there could be. That spares a scan.</summary>
    private bool MayNewFolderMatter()
    {
        if (!_isContest || _best.ToList() is not [var best, ..] places)
            return true;

        if (MayYieldToMyCheckout(best))
            return true;

        var chance = new Ranking(_search, places, _habit).ChanceOf(best);
        var chanceBesideNew = 1 / ((1 / chance) + Math.Exp(_scorer.Ceiling(Match.WholeName, use: default) + _scorer.SiblingLead - best.Score));
        return chanceBesideNew < Math.Max(_search.Threshold, best.Path == _search.Cwd ? Ranking.SureToStay : Settings.UsualThreshold);
    }

    private bool IsInMyCheckout(string path) => _scorer.MyCheckout is { } mine && PathText.IsBelow(path, mine);

    private bool MayYieldToMyCheckout(Candidate place) =>
        _scorer.MyCheckout is { } mine && place.Signals[(int)Signal.Chosen] == 0
        && (place.Signals[(int)Signal.OtherCheckout] > 0 || (place.IsNew && !PathText.IsWithin(place.Path, mine)));

    private void ExamineBoth(MatchStage stage)
    {
        Examine(shortlist => _known.Collect(stage, shortlist));
        ExamineNewFolders(stage);
    }

    private void ExamineNewFolders(MatchStage stage)
    {
        var thoroughness = _best.Count == 0 && stage == MatchStage.AsTyped ? Thoroughness.Thorough : Thoroughness.Quick;
        if (_new is not null && _sources.Discovered?.Look(thoroughness, _search.Below) is { } top)
            Examine(shortlist => _new.Collect(stage, top, shortlist));
    }

    /// <summary>Has a source estimate its best matches, and measures those on the disk until no other could be among the best.</summary>
    private void Examine(Action<TopK> collect)
    {
        for (var size = (long)_limit + Spare; ; size *= Widening)
        {
            var shortlist = new TopK((int)Math.Min(size, int.MaxValue), double.PositiveInfinity, _best.Floor);
            collect(shortlist);
            foreach (var estimate in shortlist.ToList())
            {
                if (estimate.Score < _best.Floor)
                    return;
                if (_examined.Add(estimate.Path))
                    Examine(estimate);
            }

            // A long run of deleted folders must not hide the only one that is left.
            var hasLookedEnough = _best.Count > 0 && _examined.Count > MostExamined + (long)_limit;
            if (shortlist.Count < size || hasLookedEnough || !_sources.Disk.HasTime)
                return;
        }
    }

    private void Examine(Candidate estimate)
    {
        var path = estimate.Path;
        if (_sources.Exclusions.Covers(path) && !_scorer.IsBookmarked(path))
            return;
        var isOnlySupposed = estimate is { IsSupposed: true, IsNew: true };
        if (isOnlySupposed && _new?.MayOffer(estimate) != true)
            return;

        // The disk is asked about the checkout of a place that may win. For the others, the last scan's word will do.
        var tree = _new is not null && estimate.Score < _best.BestScore ? _sources.Discovered!.Top : null;
        var place = _scorer.Measure(WithFormerUse(estimate), tree);
        if (_search.KeepMissing || _sources.Disk.Check(path) == Presence.Directory)
            _best.Add(place);
        else if (!isOnlySupposed && !place.Match.IsGuess && (_bestMissing is null || place.Score > _bestMissing.Score))
            _bestMissing = place;
    }

    /// <summary>A renamed folder is ranked by its history at once. If the words match the old path too, that is a candidate itself.</summary>
    private Candidate WithFormerUse(Candidate estimate)
    {
        var former = _search.Query.IsEmpty || _search.Known ? null : _sources.History.FormerPathOf(estimate.Path, _sources.Disk);
        if (former is null || NameFit.Of(_search.Query, former) is not null)
            return estimate;

        var use = estimate.Usage.Plus(_sources.History.Index.UsageOf(former));
        return _scorer.Estimate(estimate.Path, estimate.Match, use, double.NegativeInfinity)! with { Folder = estimate.Folder };
    }

    private Ranking Result()
    {
        var places = _best.ToList();
        _new?.RemoveTargetsOfLinks(places);
        var namesOfMine = places.Where(place => IsInMyCheckout(place.Path)).Select(place => PathText.Name(place.Path)).ToHashSet();
        Mark(places, Signal.NamesakeInMyCheckout, place => MayYieldToMyCheckout(place) && namesOfMine.Contains(PathText.Name(place.Path)));
        Mark(places, Signal.Here, place => place.Path == _search.Cwd && place.Path != places[0].Path && !_search.Query.IsEmpty);

        var missing = _bestMissing is not null && (places.Count == 0 || _bestMissing.Score > places[0].Score) ? _bestMissing : null;
        Mark(places, Signal.Substitute, place => missing is not null && place.Path == SubstituteFor(missing));
        return new Ranking(_search, [.. places.Take(_limit)], _habit) { MissingWinner = missing is null ? null : AsGone(missing, places) };
    }

    /// <summary>Where the words have led since that place was last there; null if nowhere else.</summary>
    private string? SubstituteFor(Candidate missing) =>
        _habit.Destinations is [var latest, ..] && latest.Path != missing.Path && _habit.Used.Time >= missing.Usage.LastVisit ? latest.Path : null;

    private Candidate AsGone(Candidate missing, List<Candidate> places)
    {
        var isReplaced = SubstituteFor(missing) is not null || places.Take(Contenders).Any(place => !place.IsNew && IsTwinInRemovedCheckout(missing.Path, place.Path));
        return missing.With(
            (Signal.Gone, 1),
            (Signal.GoneButBusy, missing.Signals[(int)Signal.Stays]),
            (Signal.GoneLongAgo, missing.Signals[(int)Signal.DaysSince]),
            (Signal.GoneAndReplaced, isReplaced ? 1 : 0));
    }

    /// <summary>As shop-fix/src/api is of shop/src/api, once the worktree shop-fix has been removed.</summary>
    private bool IsTwinInRemovedCheckout(string missing, string place)
    {
        var inside = _projects.Checkout(place) is { } checkout ? place[checkout.Length..] : "";
        return inside != "" && missing.Length > inside.Length && missing.EndsWith(inside, StringComparison.Ordinal)
            && _sources.Disk.Check(missing[..^inside.Length]) == Presence.Missing;
    }
}
