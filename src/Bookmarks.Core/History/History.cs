using System.Runtime.InteropServices;

namespace Bookmarks.Core;

/// <summary>Everything that is known from the user's events. Not thread-safe: the engine's memory lock guards it.</summary>
public sealed class History(int capacity = 0) : IHistoryView
{
    private const int MostHabits = 2000;
    private const int MostFollowed = 200;

    private readonly Dictionary<string, Habit> _habits = [];
    private readonly Dictionary<string, Session> _sessions = [];
    private readonly Dictionary<string, FolderIdentity> _identities = [];
    private readonly Dictionary<string, FollowedMove> _followed = [];
    private ForgottenFolders? _forgotten;

    public DirectoryIndex Index { get; } = new(capacity);

    public RecentEvents Recent { get; } = new();

    public ForgottenFolders Forgotten => _forgotten ??= new ForgottenFolders(fingerprint => Unsaved.Forgotten.Add(fingerprint));

    public long VisitCount { get; set; }

    public DirtySet Unsaved { get; private set; } = new();

    public IReadOnlyDictionary<string, Habit> Habits => _habits;

    public IReadOnlyDictionary<string, Session> Sessions => _sessions;

    public IReadOnlyDictionary<string, FolderIdentity> Identities => _identities;

    public IReadOnlyDictionary<string, FollowedMove> Followed => _followed;

    public void MarkSaved() => Unsaved = new DirtySet();

    public Habit HabitOf(Query query, long time)
    {
        var habit = _habits.GetValueOrDefault(query.Key, Habit.None);
        var pending = _sessions.Values.Select(session => session.PendingJump).OfType<PendingJump>();
        foreach (var jump in pending.Where(jump => jump.Jump.Query == query.Key && !query.IsEmpty && jump.HasStayed(time)).OrderBy(jump => jump.Jump.Time))
            habit = jump.Accepted(habit, new Moment(VisitCount, jump.Jump.Time));
        return habit;
    }

    public History Copy()
    {
        var copy = new History(Index.Count) { VisitCount = VisitCount };
        foreach (var (path, usage) in Index.Visited())
            copy.LoadUsage(path, usage);
        foreach (var (key, habit) in _habits.OrderBy(pair => pair.Value.Used.VisitCount))
            copy.SetHabit(key, habit);
        foreach (var (name, session) in _sessions)
            copy.SetSession(name, session.Copy());
        foreach (var (path, identity) in _identities)
            copy.SetIdentity(path, identity);
        foreach (var fingerprint in Forgotten.Fingerprints)
            copy.Forgotten.Add(fingerprint);
        return copy;
    }

    public string? FormerPathOf(string path, IFileProbe disk)
    {
        // A folder with a history of its own takes over no other.
        var use = Index.UsageOf(path);
        if (!use.IsSlight || _identities.Count == 0)
            return null;
        return MissingPathsWith(_identities.TryGetValue(path, out var known) ? known : use.Visits == 0 ? disk.Identity(path) : null, disk).FirstOrDefault();
    }

    /// <summary>The paths that had this identity when they were last seen, and are not there now.</summary>
    public IEnumerable<string> MissingPathsWith(FolderIdentity? identity, IFileProbe disk) => identity is { } safe && safe.IsSafe()
        ? _identities.Where(pair => pair.Value.HasInodeOf(safe)).Select(pair => pair.Key).Where(path => disk.Check(path) == Presence.Missing).Order(StringComparer.Ordinal)
        : [];

    /// <summary>The paths that it holds apart from the visited places, with repeats.</summary>
    public IEnumerable<string> PathsMentioned() => _identities.Keys
        .Concat(_followed.Values.SelectMany(followed => new[] { followed.Move.From, followed.Move.To }))
        .Concat(_habits.Values.SelectMany(habit => habit.Destinations).Select(destination => destination.Path))
        .Concat(_sessions.Values.SelectMany(session => session.Paths()))
        .Concat(Recent.All.SelectMany(navigation => new[] { navigation.From, navigation.Path }));

    public bool IsKeptUndiscovered(string path, IFileProbe? disk) => Forgotten.Covers(path, disk);

    /// <summary>As <see cref="SetUsage"/>, for a value that is already saved.</summary>
    public void LoadUsage(string path, Usage usage) => Index.Set(path, usage);

    /// <summary>Gives bookmarked directories an entry in the index, so that they can be ranked before their first visit.</summary>
    public void IndexBookmarks(IEnumerable<Bookmark> bookmarks)
    {
        foreach (var bookmark in bookmarks)
            Index.Add(bookmark.Path);
    }

    public void SetUsage(string path, Usage usage)
    {
        Index.Set(path, usage);
        Unsaved.Directories.Add(path);
    }

    public void SetHabit(string key, Habit habit)
    {
        Unsaved.Habits.Add(key);
        if (habit.Destinations.Count == 0)
        {
            _habits.Remove(key);
            return;
        }

        _habits[key] = habit;
        if (_habits.Count > MostHabits)
            SetHabit(_habits.MinBy(pair => pair.Value.Used.VisitCount).Key, Habit.None);
    }

    public void SetIdentity(string path, FolderIdentity? identity)
    {
        Unsaved.Identities.Add(path);
        if (identity is null)
            _identities.Remove(path);
        else
            _identities[path] = identity.Value;
    }

    public void SetFollowed(string oldPath, FollowedMove? move)
    {
        Unsaved.Followed.Add(oldPath);
        if (move is null)
            _followed.Remove(oldPath);
        else
            _followed[oldPath] = move;
        if (_followed.Count > MostFollowed)
            SetFollowed(_followed.MinBy(pair => pair.Value.Time).Key, null);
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

    public void Remember(NavigationEvent navigation)
    {
        Recent.Add(navigation);
        Unsaved.Events++;
    }

    /// <summary>Moves all that is known of each directory to the path that the function gives, or drops it for null.</summary>
    public HistoryChange Rewrite(Func<string, string?> map) => new HistoryRewriter(this).Apply(map);
}
