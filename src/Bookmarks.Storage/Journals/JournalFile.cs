using Bookmarks.Core;
using Bookmarks.Platform;
using Microsoft.Win32.SafeHandles;

namespace Bookmarks.Storage;

/// <summary>How far one journal file has been read.</summary>
/// <param name="Tail">A hash of the last bytes before the offset. If it differs, the file was rewritten and is read again.</param>
/// <param name="Reach">See <see cref="RecordDeduplicator.Reach"/>.</param>
/// <param name="Digests">The digests by which <see cref="RecordDeduplicator"/> recognises the records that were counted.</param>
public sealed record JournalPosition(string Stream, long Generation, long Offset, long Tail, long Reach, byte[] Digests);

/// <summary>Reads one generation of the journal, and hands over each of its records once.</summary>
/// <param name="savedUntil">The time of the last event that the database held when it was loaded.</param>
internal sealed class JournalFile(JournalPosition saved, long savedUntil)
{
    private const int TailBytes = 64;
    private const int ChunkBytes = 1 << 20;

    private readonly RecordDeduplicator _deduplicator = new(saved.Reach, saved.Digests);
    private JournalPosition _position = saved;
    private bool _isPositionOutdated;
    private long _tail = saved.Tail;

    public long Offset { get; private set; } = saved.Offset;

    /// <summary>The file as it was when it was last read to its end.</summary>
    public FileStamp Seen { get; private set; }

    /// <summary>Stays the same object until more is read, so that it compares equal to the saved position.</summary>
    public JournalPosition Position
    {
        get
        {
            if (_isPositionOutdated)
                _position = _position with { Offset = Offset, Tail = _tail, Reach = _deduplicator.Reach, Digests = _deduplicator.Digests };
            _isPositionOutdated = false;
            return _position;
        }
    }

    /// <summary>Overwrites the bytes before a saved position with zeros. Shells can keep appending meanwhile.</summary>
    public static void Blank(string path, JournalPosition position)
    {
        if (position.Offset == 0 || !File.Exists(path))
            return;

        using var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
        if (TailAt(handle, position.Offset) != position.Tail)
            return;

        var zeros = new byte[Math.Min(position.Offset, ChunkBytes)];
        for (var at = 0L; at < position.Offset; at += zeros.Length)
            RandomAccess.Write(handle, zeros.AsSpan(0, (int)Math.Min(zeros.Length, position.Offset - at)), at);
    }

    public void Read(string path, Action<List<NavigationEvent>> take)
    {
        var stamp = FileStamp.Of(path);
        if (stamp != Seen && (!stamp.Exists || Files.Try(() => ReadToEnd(path, take))))
            Seen = stamp;
    }

    private static long? TailAt(SafeFileHandle handle, long offset)
    {
        Span<byte> tail = stackalloc byte[(int)Math.Min(TailBytes, offset)];
        return RandomAccess.Read(handle, tail, offset - tail.Length) == tail.Length ? RawText.Hash(tail) : null;
    }

    /// <summary>Gives each event that has no time the time of the next event, or the file's mtime if it is the last.</summary>
    private static void FillInTimes(List<(NavigationEvent Event, Range Bytes)> records, long latest)
    {
        for (var i = records.Count - 1; i >= 0; i--)
        {
            var (navigation, bytes) = records[i];
            if (navigation.Time == 0)
                records[i] = (navigation with { Time = latest, IsUndated = true }, bytes);
            latest = records[i].Event.Time;
        }
    }

    private void ReadToEnd(string path, Action<List<NavigationEvent>> take)
    {
        using var handle = Files.OpenUnlocked(path);
        var isAtEnd = false;
        while (!isAtEnd)
        {
            var known = (int)Math.Min(TailBytes, Offset);
            var from = Offset - known;
            var buffer = new byte[Math.Clamp(RandomAccess.GetLength(handle) - from, 0, ChunkBytes)];
            var bytes = buffer.AsSpan(0, RandomAccess.Read(handle, buffer, from));
            if (known > 0 && (bytes.Length < known || RawText.Hash(bytes[..known]) != _tail))
            {
                SetOffset(0, 0);
                continue;
            }

            var records = new List<(NavigationEvent Event, Range Bytes)>();
            var done = known + JournalRecord.Decode(bytes[known..], records);
            if (records.Exists(record => record.Event.Time == 0))
                FillInTimes(records, FileStamp.Of(path).ModifiedSeconds);

            var events = Uncounted(records, bytes[known..]);
            SetOffset(from + done, RawText.Hash(bytes[Math.Max(0, done - TailBytes)..done]));
            take(events);
            isAtEnd = bytes.Length < ChunkBytes;
        }
    }

    private List<NavigationEvent> Uncounted(List<(NavigationEvent Event, Range Bytes)> records, ReadOnlySpan<byte> bytes)
    {
        var events = new List<NavigationEvent>(records.Count);
        foreach (var (navigation, range) in records)
        {
            if (_deduplicator.Add(Offset + range.Start.Value, bytes[range], looksOld: navigation.Time <= savedUntil))
                events.Add(navigation);
        }

        return events;
    }

    private void SetOffset(long offset, long tail)
    {
        _isPositionOutdated |= offset != Offset || tail != _tail;
        Offset = offset;
        _tail = tail;
    }
}
