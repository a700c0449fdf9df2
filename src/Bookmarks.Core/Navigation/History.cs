using System.Runtime.InteropServices;

namespace Bookmarks.Core;

/// <summary>Everything learnt from the user's moves. Not thread-safe: its owner takes a lock.</summary>
public sealed class History(int capacity = 0)
{
    /// <summary>How many moves are kept one by one. Older ones live on only in the totals.</summary>
    public const int RecentMoves = 4000;

    private const int MostHabits = 2000;

    private readonly Dictionary<string, Habit> _habits = [];
    private readonly Dictionary<string, Session> _sessions = [];

    /// <summary>The recent moves, and beside them the number of the directory that each visit came from, or -1.</summary>
    private readonly List<Move> _recent = [];
    private readonly List<int> _cameFrom = [];
    private readonly List<int> _wentTo = [];
    private List<int> _underRoots = [];

    public DirectoryIndex Index { get; } = new(capacity);

    /// <summary>Visits so far: the clock by which use fades.</summary>
    public long Moves { get; set; }

    public Changes Unsaved { get; private set; } = new();

    public IReadOnlyDictionary<string, Habit> Habits => _habits;

    public IReadOnlyDictionary<string, Session> Sessions => _sessions;

    public IReadOnlyList<Move> Recent => _recent;

    public void MarkSaved() => Unsaved = new Changes();

    public Habit HabitOf(Query query) => _habits.GetValueOrDefault(query.Key, Habit.None);

    public void SetUsage(string path, Usage usage)
    {
        Index.Set(path, usage);
        Unsaved.Directories.Add(path);
    }

    public void SetHabit(string key, Habit habit)
    {
        Unsaved.Habits.Add(key);
        if (habit.Destinations is not [var latest, ..])
        {
            _habits.Remove(key);
            return;
        }

        _habits[key] = habit;
        if (latest.Verdict != Verdict.Rejected && Index.Find(latest.Path) is >= 0 and var id)
            Index.Entries[id].HasNickname = latest.Weight > 1;
        if (_habits.Count > MostHabits)
            SetHabit(_habits.MinBy(pair => pair.Value.Used.Move).Key, Habit.None);
    }

    /// <summary>The session of that name, new if need be, for the caller to change.</summary>
    public Session Touch(string session)
    {
        Unsaved.Sessions.Add(session);
        return CollectionsMarshal.GetValueRefOrAddDefault(_sessions, session, out _) ??= new Session();
    }

    public void SetSession(string name, Session? session)
    {
        Unsaved.Sessions.Add(name);
        if (session is null)
            _sessions.Remove(name);
        else
            _sessions[name] = session;
    }

    public void Remember(Move move)
    {
        const int slack = 256;
        if (_recent.Count == RecentMoves + slack)
        {
            _recent.RemoveRange(0, slack);
            _cameFrom.RemoveRange(0, slack);
            _wentTo.RemoveRange(0, slack);
        }

        var to = move.Kind == MoveKind.Visit ? Index.Find(move.Path) : -1;
        _recent.Add(move);
        _cameFrom.Add(to < 0 ? -1 : Index.Find(move.From));
        _wentTo.Add(to);
        Unsaved.Moves++;
    }

    /// <summary>The directory entered next, for each of the last few times that this one was left.</summary>
    public List<int> Followers(string? path)
    {
        const int most = 16;
        var followers = new List<int>();
        var from = path is null ? -1 : Index.Find(path);
        var rest = CollectionsMarshal.AsSpan(_cameFrom);
        while (from >= 0 && followers.Count < most && rest.LastIndexOf(from) is >= 0 and var at)
        {
            followers.Add(_wentTo[at]);
            rest = rest[..at];
        }

        return followers;
    }

    /// <summary>Replaces the directories that are candidates only because their parent is a configured root.</summary>
    public void SetRootChildren(IEnumerable<string> paths)
    {
        _underRoots.ForEach(id => Index.Entries[id].UnderRoot = false);
        _underRoots = [.. paths.Select(Index.Add)];
        _underRoots.ForEach(id => Index.Entries[id].UnderRoot = true);
    }

    /// <summary>Moves all that is known of each directory to the path that the function gives, or drops it for null.</summary>
    /// <returns>How many visited directories were affected.</returns>
    public int Rewrite(Func<string, string?> map)
    {
        var affected = Index.Visited().Where(d => map(d.Path) != d.Path).ToList();
        affected.ForEach(d => SetUsage(d.Path, default));
        foreach (var (path, usage) in affected)
        {
            if (map(path) is { } target)
                SetUsage(target, Index.UsageOf(target) is { Visits: > 0 } there ? there.Plus(usage) : usage);
        }

        foreach (var (key, habit) in _habits.Where(pair => pair.Value.Destinations.Any(d => map(d.Path) != d.Path)).ToList())
        {
            var kept = habit.Destinations.Where(d => map(d.Path) is not null).Select(d => d with { Path = map(d.Path)! });
            SetHabit(key, habit with { Destinations = [.. kept.DistinctBy(d => d.Path)] });
        }

        foreach (var name in _sessions.Keys.Where(name => _sessions[name].Trail.Append(_sessions[name].Landing?.Jump.Path).Any(path => path is not null && map(path) != path)).ToList())
            Touch(name).Rewrite(map);

        var recent = _recent.Where(m => map(m.Path) is not null).Select(m => m with { Path = map(m.Path)!, From = m.From == "" ? "" : map(m.From) ?? "" }).ToList();
        _recent.Clear();
        _cameFrom.Clear();
        _wentTo.Clear();
        recent.ForEach(Remember);
        Unsaved.Moves = RecentMoves;
        return affected.Count;
    }
}
