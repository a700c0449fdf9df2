using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>
/// The moves that shells and the daemon have appended. History is the database plus what follows its saved positions.
/// PowerShell cannot append atomically, so its sessions share a second file, which they lock.
/// </summary>
public sealed class Journal
{
    /// <summary>How long a trimmed file is still read, for a shell that had opened it and not yet written.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private const string Atomic = "moves";
    private const string Locked = "moves-locked";
    private const int TrimAtBytes = 128 << 10;

    private readonly string _folder;
    private readonly JournalStream[] _streams;

    /// <param name="savedUntil">The time of the last move in the database.</param>
    internal Journal(string folder, IReadOnlyList<JournalPosition> saved, long savedUntil, TimeProvider clock)
    {
        _folder = folder;
        _streams = [new(folder, Atomic, saved, savedUntil, clock), new(folder, Locked, saved, savedUntil, clock)];
    }

    internal IEnumerable<JournalPosition> Positions => _streams.SelectMany(stream => stream.Positions);

    public bool HasPredecessors => _streams.Any(stream => stream.HasPredecessors);

    /// <summary>Also sets disk space aside, so that shells go on appending, quietly, when the disk is full.</summary>
    public static void Prepare(string folder)
    {
        Files.CreatePrivateDirectory(folder);
        Files.AppendAtomically($"{folder}/{Atomic}", [], reserve: 2 * TrimAtBytes);
        Files.MakePrivate($"{folder}/{Atomic}");
        if (!File.Exists($"{folder}/{Locked}"))
            Files.AppendLocked($"{folder}/{Locked}", []);
    }

    /// <summary>Appends moves of one session.</summary>
    public static void Append(string folder, params IReadOnlyList<NavigationEvent> events)
    {
        if (events.Count == 0)
            return;
        if (!FileStamp.Of(folder).Exists)
            Prepare(folder);

        var bytes = events.Count == 1 ? JournalRecord.Encode(events[0]) : [.. events.SelectMany(JournalRecord.Encode)];
        if (new SessionId(events[0].Session).ShellTag == SessionId.PowerShellTag)
            Files.AppendLocked($"{folder}/{Locked}", bytes);
        else
            Files.AppendAtomically($"{folder}/{Atomic}", bytes);
    }

    public void Read(Action<List<NavigationEvent>> take)
    {
        foreach (var stream in _streams)
            stream.Read(take);
    }

    /// <summary>Starts new files in place of long ones. Only the daemon may.</summary>
    /// <returns>Whether it did.</returns>
    public bool Trim()
    {
        var due = Array.FindAll(_streams, stream => stream.LiveBytes > TrimAtBytes && File.Exists(stream.Path));
        Array.ForEach(due, stream => stream.Retire());
        if (due.Length > 0)
            Files.Try(() => Prepare(_folder));
        return due.Length > 0;
    }

    /// <summary>Syncs the record of which generation is live. Call before trimmed files are deleted.</summary>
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
}
