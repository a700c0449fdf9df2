using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>
/// The moves that shells and the daemon have appended. History is the database plus what follows its saved positions.
/// PowerShell cannot append atomically, so its sessions share a second file, which they lock.
/// </summary>
public sealed class Journal(string folder, IReadOnlyList<JournalPosition> saved)
{
    /// <summary>How long a trimmed file is still read, for a shell that had opened it and not yet written.</summary>
    public const int GraceMilliseconds = 2000;

    private const string Atomic = "moves";
    private const string Locked = "moves-locked";
    private const int TrimAtBytes = 128 << 10;

    private readonly JournalStream[] _streams = [new(folder, Atomic, saved), new(folder, Locked, saved)];

    public IEnumerable<JournalPosition> Positions => _streams.SelectMany(stream => stream.Positions);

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
    public static void Append(string folder, params IReadOnlyList<Move> moves)
    {
        if (moves.Count == 0)
            return;
        if (!FileStamp.Of(folder).Exists)
            Prepare(folder);

        var bytes = moves.Count == 1 ? JournalRecord.Encode(moves[0]) : [.. moves.SelectMany(JournalRecord.Encode)];
        if (moves[0].Session.EndsWith(".powershell", StringComparison.Ordinal))
            Files.AppendLocked($"{folder}/{Locked}", bytes);
        else
            Files.AppendAtomically($"{folder}/{Atomic}", bytes);
    }

    public void Read(Action<List<Move>> take)
    {
        foreach (var stream in _streams)
            stream.Read(take);
    }

    /// <summary>Starts new files in place of long ones. Only the daemon may.</summary>
    /// <param name="all">Also in place of short ones, to be rid of what they hold.</param>
    /// <returns>Whether the positions have changed.</returns>
    public bool Trim(bool all)
    {
        var due = Array.FindAll(_streams, stream => stream.LiveBytes > (all ? 0 : TrimAtBytes) && File.Exists(stream.Path));
        Array.ForEach(due, stream => stream.Retire());
        if (due.Length > 0)
            Files.Try(() => Prepare(folder));
        return due.Length > 0;
    }

    /// <summary>Call only when the positions have just been saved.</summary>
    public void DeleteTrimmed(int milliseconds) => Array.ForEach(_streams, stream => stream.DeletePredecessors(milliseconds));
}
