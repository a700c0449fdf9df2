using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>
/// The events that shells and the daemon have appended. The history is the database plus the events after its saved positions.
/// PowerShell cannot append atomically, so its sessions share a second file, which they lock.
/// </summary>
/// <remarks>
/// The memory lock guards the read positions. The list of files changes only under both locks (<see cref="Trim"/> and
/// <see cref="DeleteTrimmed"/>), so <see cref="Blank"/> needs only the write lock. The static methods need no lock.
/// </remarks>
public sealed class Journal
{
    /// <summary>How long a trimmed file is still read, for a shell that had opened it and not yet written.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private const string AtomicStream = "moves";
    private const string LockedStream = "moves-locked";
    private const int TrimAtBytes = 128 << 10;

    private readonly string _folder;
    private readonly JournalStream _atomic;
    private readonly JournalStream _locked;
    private readonly JournalStream[] _streams;

    /// <param name="savedUntil">The time of the last event in the database.</param>
    internal Journal(string folder, IReadOnlyList<JournalPosition> saved, long savedUntil, TimeProvider clock)
    {
        _folder = folder;
        _atomic = new JournalStream(folder, AtomicStream, saved, savedUntil, clock);
        _locked = new JournalStream(folder, LockedStream, saved, savedUntil, clock);
        _streams = [_atomic, _locked];
    }

    internal IEnumerable<JournalPosition> Positions => _streams.SelectMany(stream => stream.Positions);

    public bool HasPredecessors => _streams.Any(stream => stream.HasPredecessors);

    /// <summary>Creates the files and preallocates space, so that shells can still append when the disk is full.</summary>
    public static void Prepare(string folder)
    {
        Files.CreatePrivateDirectory(folder);
        Files.AppendAtomically($"{folder}/{AtomicStream}", [], reserve: 2 * TrimAtBytes);
        Files.MakePrivate($"{folder}/{AtomicStream}");
        if (!File.Exists($"{folder}/{LockedStream}"))
            Files.AppendLocked($"{folder}/{LockedStream}", []);
    }

    /// <summary>Whether a file is long enough to be trimmed.</summary>
    public static bool IsLong(string folder) =>
        FileStamp.Of($"{folder}/{AtomicStream}").Size > TrimAtBytes || FileStamp.Of($"{folder}/{LockedStream}").Size > TrimAtBytes;

    /// <summary>Appends events of one session.</summary>
    public static void Append(string folder, params IReadOnlyList<NavigationEvent> events)
    {
        if (events.Count == 0)
            return;
        if (!FileStamp.Of(folder).Exists)
            Prepare(folder);

        var bytes = events.Count == 1 ? JournalRecord.Encode(events[0]) : [.. events.SelectMany(JournalRecord.Encode)];
        if (new SessionId(events[0].Session).IsPowerShell)
            Files.AppendLocked($"{folder}/{LockedStream}", bytes);
        else
            Files.AppendAtomically($"{folder}/{AtomicStream}", bytes);
    }

    /// <summary>
    /// Hands over the new events in batches, with the two streams merged by time. A batch is never repeated, even if
    /// <paramref name="take"/> throws.
    /// </summary>
    public void Read(Action<List<NavigationEvent>> take)
    {
        var waiting = new Queue<NavigationEvent>();
        _locked.Read(batch => batch.ForEach(waiting.Enqueue));
        try
        {
            _atomic.Read(batch => take(MergeEarlier(batch, waiting)));
        }
        finally
        {
            // The locked stream's position has already passed these events, so they must be handed over even after a failure.
            if (waiting.Count > 0)
                take([.. waiting]);
        }
    }

    /// <summary>Renames each long file and starts an empty one in its place. Only the holder of the daemon's lock may call this.</summary>
    /// <returns>Whether any file was trimmed.</returns>
    public bool Trim()
    {
        var due = Array.FindAll(_streams, stream => stream.LiveBytes > TrimAtBytes && File.Exists(stream.Path));
        Array.ForEach(due, stream => stream.Retire());
        if (due.Length > 0)
            Files.Try(() => Prepare(_folder));
        return due.Length > 0;
    }

    /// <summary>Writes and fsyncs the number of the live generation. Call before trimmed files are deleted.</summary>
    /// <remarks>It needs no lock, because only the maintenance loop calls it, and only that loop changes the list of files.</remarks>
    public void WriteGenerationFiles()
    {
        foreach (var stream in _streams.Where(stream => stream.HasPredecessors))
            stream.WriteGenerationFile(durable: true);
    }

    internal void Prepare()
    {
        Prepare(_folder);
        Array.ForEach(_streams, stream => stream.WriteGenerationFile(durable: false));
    }

    internal void Blank(IReadOnlyList<JournalPosition> saved) => Array.ForEach(_streams, stream => stream.Blank(saved));

    internal void DeleteTrimmed(TimeSpan age, IReadOnlyList<JournalPosition> saved) =>
        Array.ForEach(_streams, stream => stream.DeletePredecessors(age, saved));

    /// <summary>Moves each waiting event in front of the first later event of the batch. Each stream keeps its own order.</summary>
    private static List<NavigationEvent> MergeEarlier(List<NavigationEvent> batch, Queue<NavigationEvent> waiting)
    {
        var merged = new List<NavigationEvent>(batch.Count);
        foreach (var navigation in batch)
        {
            while (waiting.TryPeek(out var other) && other.Time < navigation.Time)
                merged.Add(waiting.Dequeue());
            merged.Add(navigation);
        }

        return merged;
    }
}
