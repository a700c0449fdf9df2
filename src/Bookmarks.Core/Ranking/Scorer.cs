using System.Runtime.CompilerServices;

namespace Bookmarks.Core;

/// <summary>Scores directories for one query, asked from one place at one moment.</summary>
internal sealed class Scorer
{
    /// <summary>A place with no weight counts as last visited this many visits ago.</summary>
    private const long VisitsSinceNever = 1000;

    private const double RoughLogError = 0.06;

    private readonly DirectoryIndex _index;
    private readonly Query _query;
    private readonly Moment _now;
    private readonly string? _project;
    private readonly NameScorer _names;

    /// <summary>The few directories with more to their score than name and use.</summary>
    private readonly Dictionary<int, Extra> _extras = [];

    /// <summary>Indexed by the low bits of the ids in <see cref="_extras"/>, so that most directories need no dictionary look-up.</summary>
    private readonly bool[] _mayHaveExtra = new bool[1024];

    public Scorer(IHistoryView history, Search search, Habit habit, NameScorer names, string? project)
    {
        _index = history.Index;
        _query = search.Query;
        _names = names;
        _project = project;
        _now = new Moment(history.VisitCount, search.Time);
        var fade = habit.Fade(_now);
        foreach (var destination in habit.Destinations)
        {
            if (_index.Find(destination.Path) is not (>= 0 and var id))
                continue;

            var extra = ExtraOf(id);
            extra.Habit = Weights.Habit * Math.Log(1 + (destination.Weight * fade));
            extra.Habit += destination.Verdict == Verdict.Chosen ? Weights.Choice * Math.Min(1, destination.Weight * fade) : 0;
            extra.Destination = destination;
        }

        foreach (var bookmark in search.Bookmarks)
        {
            if (_index.Find(bookmark.Path) is >= 0 and var id)
                ExtraOf(id).Bookmarked = true;
        }
    }

    public bool IsCandidate(int id) => _index.Entries[id].Usage.Visits > 0 || FindExtra(id) is { Bookmarked: true };

    public ScoreParts Score(int id, Match match)
    {
        ref readonly var entry = ref _index.Entries[id];
        var extra = FindExtra(id);
        var name = _names.Score(FitOf(entry.Usage, match), entry.Path, _index.FoldedPath(id));

        // The words count as the whole name of a settled destination, and no longer as that of a rejected one.
        var habit = (extra?.Habit ?? 0) + extra?.Destination switch
        {
            { } destination when destination.IsSettled() => (match.Whole ? 0 : Weights.Named) + (match.Dotted ? Weights.Dot : 0),
            { Verdict: Verdict.Rejected } when match.Whole => -Weights.Named,
            null when entry.HasNickname && !_query.IsEmpty => -Weights.OtherNickname,
            _ => 0,
        };

        var place = _project is not null && !_query.IsEmpty && PathText.IsWithin(entry.Path, _project) ? Weights.Project : 0;
        if (extra is { Bookmarked: true })
            place += Weights.Bookmark;

        var staleness = extra is { Bookmarked: true } ? Math.Min(Staleness(entry.Usage), Weights.BookmarkStaleness) : Staleness(entry.Usage);
        var use = (Weights.Visits * Math.Log(Weights.VisitFloor + entry.Usage.WeightAt(_now))) - (Weights.Recency * Math.Log(staleness));
        return new ScoreParts(name, use, habit, place, 0);
    }

    /// <summary>An upper bound of <see cref="Score"/>'s total that is far cheaper to compute. Most candidates are rejected by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Ceiling(int id, Match match)
    {
        if (FindExtra(id) is not null)
            return double.PositiveInfinity;

        ref readonly var entry = ref _index.Entries[id];
        return _names.Ceiling(FitOf(entry.Usage, match))
            + (_project is null ? 0 : Weights.Project)
            + (Weights.Visits * (RoughLog(Weights.VisitFloor + entry.Usage.Weight) + RoughLogError))
            - (Weights.Recency * RoughLog(Staleness(entry.Usage)));
    }

    /// <summary>The length of a name does not count for a place that is in regular use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Match FitOf(in Usage usage, Match match) =>
        usage.Visits >= Weights.VisitsToOutweighLength && match is { WordStart: true, Whole: false } ? match with { Coverage = Weights.UsualCoverage } : match;

    /// <summary>Approximates a logarithm from the bits of a double. It is never too high, and at most <see cref="RoughLogError"/> too low.</summary>
    private static double RoughLog(double x) => ((BitConverter.DoubleToInt64Bits(x) * (1.0 / (1L << 52))) - 1023) * 0.6931471805599453;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Staleness(in Usage usage) =>
        1 + ((usage.Weight > 0 ? Math.Max(0, _now.VisitCount - usage.Weighed.VisitCount) : VisitsSinceNever) * (1 / Weights.RecencyGraceVisits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Extra? FindExtra(int id) => _mayHaveExtra[id & 1023] ? _extras.GetValueOrDefault(id) : null;

    private Extra ExtraOf(int id)
    {
        _mayHaveExtra[id & 1023] = true;
        return _extras.TryGetValue(id, out var extra) ? extra : _extras[id] = new Extra();
    }

    private sealed class Extra
    {
        public double Habit { get; set; }

        public Destination? Destination { get; set; }

        public bool Bookmarked { get; set; }
    }
}
