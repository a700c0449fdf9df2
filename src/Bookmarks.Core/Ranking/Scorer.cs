using System.Runtime.CompilerServices;

namespace Bookmarks.Core;

/// <summary>
/// Measures the signals of the matches of one search. It does so in three steps, each dearer than the last and never higher:
/// <see cref="Ceiling"/>, <see cref="Estimate"/>, and <see cref="Measure"/>, which looks at the disk.
/// </summary>
internal sealed class Scorer
{
    /// <summary>More would hide the likeliest places when the picker opens.</summary>
    private const int PinnedBookmarks = 5;

    /// <summary>A few visits elsewhere must not overturn a clear lead in use.</summary>
    private const double MovesPerStep = 8;

    /// <summary>Beyond this many visits elsewhere, only the days since tell places apart.</summary>
    private const double MostMovesSince = 200;

    /// <summary>Only this many of the latest visits say where the user is working.</summary>
    private const int LatestVisits = 40;

    /// <summary>Up to about this many stays say little about a place.</summary>
    private const double FewStays = 4;

    /// <summary>The value of <see cref="Signal.Stays"/> at about nine stays.</summary>
    private const double ManyStaysSignal = 1.15;

    private const double MovesSinceNever = 1000;
    private const double MostMovesSinceBookmark = 24;
    private const double DaysSinceUnknown = 30;
    private const double SecondsPerDay = 86_400;
    private const int EnoughLetters = 4;
    private const int EnoughLettersOfWholeName = 2;
    private const double RoughLogError = 0.06;

    private readonly double[] _weights = Weights.InUse;
    private readonly double[] _signals = new double[Weights.All.Count];
    private readonly DirectoryIndex _index;
    private readonly Search _search;
    private readonly Dictionary<string, Evidence> _evidence;
    private readonly string[] _latest;
    private readonly Projects _projects;
    private readonly Moment _now;
    private readonly bool _hasWords;
    private readonly HashSet<string> _bookmarked;
    private readonly HashSet<string> _pinned = [];

    /// <summary>The most that a match can earn from the signals that <see cref="Ceiling"/> does not measure.</summary>
    private readonly double _mostBesides;

    public Scorer(IHistoryView history, Search search, Habit habit, Projects projects)
    {
        _index = history.Index;
        _search = search;
        _evidence = habit.In(search.Cwd, search.Home);
        _latest = [.. history.Recent.Visits().Take(LatestVisits).Select(visit => visit.Path)];
        _projects = projects;
        _now = new Moment(history.VisitCount, search.Time);
        _hasWords = !search.Query.IsEmpty;
        MyCheckout = _hasWords && search.Cwd is not null ? projects.Checkout(search.Cwd) : null;
        ParentOfSiblings = _hasWords && search.Cwd is not null && MyCheckout is null ? PathText.Parent(search.Cwd) : null;
        _bookmarked = [.. search.Bookmarks.Select(bookmark => bookmark.Path)];
        if (!_hasWords && search.Loose)
            _pinned = [.. _bookmarked.OrderByDescending(path => _index.UsageOf(path).WeightAt(_now)).Take(PinnedBookmarks)];

        var earlierWords = Math.Max(0, search.Query.Parts.Length - 1) + (search.Below is null ? 0 : 1);
        _mostBesides = Of(Signal.Match) + (_latest.Length == 0 ? 0 : Of(Signal.BesideRecent))
            + (Of(Signal.Namesake) * Math.Log(1 + _evidence.Values.Sum(evidence => evidence.Anywhere)))
            + (earlierWords * (Of(Signal.EarlierWhole) + Of(Signal.EarlierStart)))
            + (search.Query.Capitals is null ? 0 : Of(Signal.Capitals));
    }

    /// <summary>The checkout of the current directory; null if there is none, or there are no words.</summary>
    public string? MyCheckout { get; }

    /// <summary>The folder whose children count as siblings; null if none do.</summary>
    public string? ParentOfSiblings { get; }

    /// <summary>How far a sibling may score above its <see cref="Ceiling"/>.</summary>
    public double SiblingLead => ParentOfSiblings is null ? 0 : Of(Signal.Sibling);

    public bool IsBookmarked(string path) => _bookmarked.Contains(path);

    public bool IsSibling(string path) => ParentOfSiblings is { } parent && path.LastIndexOf('/') <= parent.Length && PathText.IsBelow(path, parent);

    /// <summary>An upper bound of the score that needs no path. It does not hold for a sibling, or for a place with evidence or a bookmark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Ceiling(in Match match, in Usage use)
    {
        if (!_hasWords)
            return use.Visits == 0 ? _mostBesides + Of(Signal.AboveVisited) : Of(Signal.Frecency) * (RoughFrecency(use) + RoughLogError);

        var name = (match.Whole ? Of(Signal.WholeName) : 0)
            + (match.Prefix ? Of(Signal.Prefix) : 0)
            + (match.WordStart ? Of(Signal.WordStart) : 0)
            + (ShareTyped(match, use) * Of(Signal.ShareTyped))
            + (match.Kind == MatchKind.Loose ? Of(Signal.OnlyListed) + (Of(Signal.Gaps) * RoughLog(1 + match.Gaps)) : 0);
        if (use.Visits == 0)
            return _mostBesides + name + Of(Signal.AboveVisited) + (Of(Signal.FewLetters) * MissingLetters(match));

        return _mostBesides + name + Of(Signal.Visited) + (Of(Signal.FirstStays) * FirstStays(use))
            + (MyCheckout is null ? 0 : Of(Signal.MyCheckout))
            + ((Of(Signal.Stays) + (MyCheckout is null ? 0 : Of(Signal.StaysInMyCheckout))) * (RoughLog(1 + (use.Stays / FewStays)) + RoughLogError))
            + (match.Whole ? Of(Signal.StaysAtWholeName) * (RoughLog(1 + use.Stays) + RoughLogError) : 0)
            + (Of(Signal.MovesSince) * RoughLog(1 + (MovesSince(use) / MovesPerStep)))
            + (Of(Signal.DaysSince) * RoughLog(1 + (DaysSince(use) / 7)));
    }

    /// <summary>An upper bound of the <see cref="Ceiling"/> of every visited place with such a match, whatever share of its name was typed.</summary>
    public double CeilingOfAny(Match match) =>
        Ceiling(match with { Coverage = 0.5f }, new Usage(_index.MostVisits, _now.Time, Weight: 1, _now)) + (match.Kind == MatchKind.Loose ? 0 : Of(Signal.ShareTyped) / 2);

    /// <summary>The most letters that a loose match of a visited place can skip, and still score this much.</summary>
    public int MostGaps(double floor) => int.CreateSaturating(Math.Exp((floor - CeilingOfAny(Match.Loose(gaps: 0))) / Of(Signal.Gaps))) - 1;

    /// <summary>How far the path alone puts a place below its <see cref="Ceiling"/>. It is much quicker than an estimate.</summary>
    public double LossByPath(string path) => !_hasWords
        ? 0
        : (_latest.Length == 0 ? 0 : Of(Signal.BesideRecent) * (1 - BesideRecent(path))) - (Of(Signal.LevelsUp) * RoughLog(1 + LevelsUp(path)));

    /// <summary>Measures what needs no disk, and assumes the best of the rest.</summary>
    /// <param name="use">The use to score it by.</param>
    /// <param name="inherited">Evidence that it takes from its twin.</param>
    /// <param name="checkout">The checkout that it is known to be in; null assumes the best.</param>
    /// <param name="own">Its own use, if the caller has it at hand.</param>
    /// <returns>Null if the score is below the floor.</returns>
    public Candidate? Estimate(string path, in Match match, in Usage use, double floor, Evidence inherited = default, string? checkout = null, Usage? own = null)
    {
        Array.Clear(_signals);
        var isBookmarked = IsBookmarked(path);
        var isKnown = use.Visits > 0 || isBookmarked;
        Set(Signal.Bookmarked, isBookmarked);
        if (_hasWords)
        {
            MeasureName(path, match, use, isKnown);
            if (isKnown)
                MeasureUse(use, isBookmarked, match.Whole);
            MeasureEvidence(path, match, inherited);
            Set(Signal.BesideRecent, BesideRecent(path));
            Set(Signal.HereInNamesake, path == _search.Cwd && IsBelowNamesake(path));
            Set(Signal.MyCheckout, isKnown && MyCheckout is not null && PathText.IsWithin(path, MyCheckout));
            Set(Signal.StaysInMyCheckout, _signals[(int)Signal.MyCheckout] * _signals[(int)Signal.Stays]);
        }
        else if (isKnown)
        {
            Set(Signal.Frecency, Frecency(use.WeightAt(_now), Math.Min(CountedMovesSince(use), isBookmarked ? MostMovesSinceBookmark : double.MaxValue)));
            Set(Signal.Pinned, _pinned.Contains(path));
            Set(Signal.OnlyListed, _search.Loose && path == _search.Cwd);
        }

        if (_hasWords && checkout is not null)
            MeasureCheckout(path, use, checkout);
        if (_hasWords || !isKnown)
        {
            Set(Signal.Sibling, IsSibling(path));
            Set(Signal.LevelsUp, Math.Log(1 + LevelsUp(path)));
        }

        // This is the dearest step, and most new folders are out before it.
        if (!isKnown && Candidate.ScoreOf(_signals) + Math.Max(0, Of(Signal.AboveVisited)) >= floor)
            MeasureUnvisitedLevels(path);
        return Candidate.ScoreOf(_signals) < floor ? null : new Candidate(path, match, [.. _signals], own ?? _index.UsageOf(path));
    }

    /// <summary>Replaces the assumptions of an estimate by what the disk says.</summary>
    /// <param name="tree">Discovered folders whose listings may answer for the disk.</param>
    public Candidate Measure(Candidate estimate, Folder? tree)
    {
        if (!_hasWords)
            return estimate;

        // For a known place outside all checkouts, it makes no difference whether it is one itself.
        var isNew = estimate.Signals[(int)Signal.Visited] == 0;
        var mayMatter = isNew || estimate.Path == MyCheckout || _projects.Checkout(PathText.Parent(estimate.Path) ?? estimate.Path, tree) is not null;
        var checkout = mayMatter ? _projects.Checkout(estimate.Path, tree) : null;
        estimate.Signals.CopyTo(_signals, 0);
        MeasureCheckout(estimate.Path, estimate.Usage, checkout);
        Set(Signal.InBackup, SetAside.IsInBackup(estimate.Path, _search.Cwd, _search.Home) ? 1 / (1 + (estimate.Usage.Stays / FewStays)) : 0);
        return estimate.WithSignals([.. _signals]);
    }

    /// <summary>A logarithm from the bits of a double. It is never too high, and at most <see cref="RoughLogError"/> too low.</summary>
    private static double RoughLog(double x) => ((BitConverter.DoubleToInt64Bits(x) * (1.0 / (1L << 52))) - 1023) * 0.6931471805599453;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ShareTyped(in Match match, in Usage use) => (match.Coverage - 0.5) / (1 + (use.Stays / FewStays));

    private static double FirstStays(in Usage use) => use.Stays / (use.Stays + FewStays);

    private static double Frecency(double weight, double moves) => Math.Log((0.3 + weight) / (1 + (moves / MovesPerStep)));

    private double RoughFrecency(in Usage use) => RoughLog((0.3 + use.Weight) / (1 + (CountedMovesSince(use) / MovesPerStep)));

    private int MissingLetters(in Match match) => Math.Max(0, (match.Whole ? EnoughLettersOfWholeName : EnoughLetters) - _search.Query.Letters);

    private double Of(Signal signal) => _weights[(int)signal];

    private void Set(Signal signal, double value) => _signals[(int)signal] = value;

    private void Set(Signal signal, bool value) => _signals[(int)signal] = value ? 1 : 0;

    private void MeasureName(string path, in Match match, in Usage use, bool isKnown)
    {
        var query = _search.Query;
        Set(Signal.Match, true);
        Set(Signal.WholeName, match.Whole);
        Set(Signal.WithoutDot, match.Dotted);
        Set(Signal.ShareTyped, ShareTyped(match, use));
        Set(Signal.Prefix, match.Prefix);
        Set(Signal.WordStart, match.WordStart);
        if (query.Capitals is { } typed)
            Set(Signal.Capitals, path.AsSpan(path.LastIndexOf('/') + 1).Contains(typed, StringComparison.Ordinal) ? 1 : -1);

        // "j . tests" says where to look, as "j shop tests" does.
        var scopes = _search.Below is null ? 0 : 1;
        Set(Signal.EarlierWhole, match.Earlier.Whole + scopes);
        Set(Signal.EarlierStart, match.Earlier.Starts + scopes);
        Set(Signal.Romanized, match.Kind == MatchKind.Romanized);
        Set(Signal.Guess, match.IsGuess);
        Set(Signal.DoubtfulTypo, match.IsDoubtful);
        Set(Signal.FewLetters, match.IsGuess || !isKnown ? MissingLetters(match) : 0);
        Set(Signal.OnlyListed, match.Kind == MatchKind.Loose);
        Set(Signal.Gaps, Math.Log(1 + match.Gaps));
    }

    private void MeasureUse(in Usage use, bool isBookmarked, bool isWholeName)
    {
        Set(Signal.Visited, true);
        Set(Signal.FirstStays, FirstStays(use));
        Set(Signal.Stays, Math.Log(1 + (use.Stays / FewStays)));
        Set(Signal.StaysAtWholeName, isWholeName ? Math.Log(1 + use.Stays) : 0);
        Set(Signal.MovesSince, Math.Log(1 + (Math.Min(MovesSince(use), isBookmarked ? MostMovesSinceBookmark : double.MaxValue) / MovesPerStep)));
        Set(Signal.DaysSince, isBookmarked ? 0 : Math.Log(1 + (DaysSince(use) / 7)));
    }

    private void MeasureEvidence(string path, in Match match, Evidence inherited)
    {
        var evidence = _evidence.GetValueOrDefault(path) + inherited;
        Set(Signal.Evidence, Math.Log(1 + evidence.Anywhere));
        Set(Signal.EvidenceHere, Math.Log(1 + evidence.Here));
        Set(Signal.Latest, evidence.IsLatest);
        Set(Signal.Chosen, evidence.IsChosen);

        var name = path.AsSpan(path.LastIndexOf('/'));
        var ofNamesakes = 0.0;
        foreach (var (other, theirs) in _evidence)
        {
            ofNamesakes += other != path && other.AsSpan().EndsWith(name) ? theirs.Anywhere : 0;
            if (theirs.IsChosen && !evidence.IsChosen)
            {
                Set(Signal.WholeNameDeclined, match.Whole && !other.AsSpan().EndsWith(name));
                Set(Signal.StaysDeclined, Math.Clamp(_signals[(int)Signal.Stays] - ManyStaysSignal, 0, 1));
            }
        }

        Set(Signal.Namesake, Math.Log(1 + ofNamesakes));
    }

    private void MeasureCheckout(string path, in Usage use, string? checkout)
    {
        var isNew = _signals[(int)Signal.Visited] == 0;
        var isTop = checkout == path;
        var isOther = checkout is not null && !isTop && _search.Cwd is { } cwd && !PathText.IsWithin(cwd, checkout);
        Set(Signal.MyCheckout, checkout == MyCheckout ? _signals[(int)Signal.MyCheckout] : 0);
        Set(Signal.StaysInMyCheckout, checkout == MyCheckout ? _signals[(int)Signal.StaysInMyCheckout] : 0);
        Set(Signal.OtherCheckout, isOther);
        Set(Signal.NewInOtherCheckout, isOther && isNew);
        Set(Signal.UnusedCheckout, isOther ? 1 / (1 + (Math.Max(_index.UsageOf(checkout!).Stays, use.Stays) / FewStays)) : 0);
        Set(Signal.NewCheckout, isTop && isNew);
    }

    private double BesideRecent(string path)
    {
        var parent = path.AsSpan(0, path.LastIndexOf('/') + 1);
        for (var moves = 0; moves < _latest.Length; moves++)
        {
            if (_latest[moves].AsSpan().StartsWith(parent) || parent[..^1].SequenceEqual(_latest[moves]))
                return 1 / (1 + (moves / MovesPerStep));
        }

        return 0;
    }

    /// <summary>The current directory is scored as from its parent, since the question is whether it would win from elsewhere.</summary>
    private int LevelsUp(string path) => _search.Cwd is not { } cwd ? 0 : path == cwd ? 1 : PathText.LevelsUpToShared(cwd, path);

    private void MeasureUnvisitedLevels(string path)
    {
        var levels = 0;
        for (var at = path; at is not null && !WasPassed(at); at = PathText.Parent(at))
            levels++;
        Set(Signal.AboveVisited, levels == 0);
        Set(Signal.UnvisitedLevels, Math.Max(0, levels - 1));
    }

    private bool IsBelowNamesake(string path) =>
        PathText.WithTilde(path, _search.Home).Split('/') is [.. var above, var name] && above.Contains(name, StringComparer.OrdinalIgnoreCase);

    private bool WasPassed(string path) =>
        PathText.IsWithin(_search.Home, path) || PathText.IsWithin(_search.Cwd ?? "", path) || _index.IsAtOrAboveVisited(path);

    private double CountedMovesSince(in Usage use) => use.Weight > 0 ? Math.Max(0, _now.VisitCount - use.Weighed.VisitCount) : MovesSinceNever;

    private double MovesSince(in Usage use) => use.Weight > 0 ? Math.Clamp(_now.VisitCount - use.LastStay.VisitCount, 0, MostMovesSince) : MostMovesSince;

    private double DaysSince(in Usage use) =>
        (use.LastVisit > 0 ? 0 : DaysSinceUnknown) + (use.Weight > 0 ? Math.Max(0, _now.Time - use.LastStay.Time) * (1 / SecondsPerDay) : 0);
}
