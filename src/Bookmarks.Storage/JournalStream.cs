using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>How far one journal file has been read.</summary>
/// <param name="Tail">A hash of the last bytes before the offset. If it differs, the file is not the one that was read.</param>
public sealed record JournalPosition(string Stream, long Generation, long Offset, long Tail);

/// <summary>
/// One append-only file, NAME, and its predecessors, NAME.GENERATION. Trimming is a rename, and a predecessor is
/// read for a while longer, because a shell may have opened it just before. The file names alone say which
/// generation is which, so a crash at any point leaves the saved positions valid.
/// </summary>
internal sealed class JournalStream
{
    private const int TailBytes = 64;
    private const int ChunkBytes = 1 << 20;

    private readonly string _name;
    private readonly SortedList<long, Segment> _segments = [];

    public JournalStream(string folder, string name, IEnumerable<JournalPosition> saved)
    {
        (_name, Path) = (name, $"{folder}/{name}");
        var positions = saved.Where(p => p.Stream == name).ToDictionary(p => p.Generation);
        foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder, name + ".*") : [])
        {
            if (long.TryParse(System.IO.Path.GetExtension(file).TrimStart('.'), out var generation))
                _segments[generation] = new Segment(positions.GetValueOrDefault(generation)) { RetiredAt = Environment.TickCount64 };
        }

        var live = Math.Max(positions.Keys.DefaultIfEmpty().Max(), _segments.Keys.DefaultIfEmpty(-1).Max() + 1);
        _segments[live] = new Segment(positions.GetValueOrDefault(live));
    }

    public string Path { get; }

    public long LiveBytes => Live.Offset;

    public bool HasPredecessors => _segments.Count > 1;

    public IEnumerable<JournalPosition> Positions => _segments.Select(s => new JournalPosition(_name, s.Key, s.Value.Offset, s.Value.Tail));

    private Segment Live => _segments.GetValueAtIndex(_segments.Count - 1);

    /// <summary>Hands over the new moves in batches, oldest first.</summary>
    public void Read(Action<List<Move>> take)
    {
        for (var i = 0; i < _segments.Count; i++)
        {
            var segment = _segments.GetValueAtIndex(i);
            var file = segment == Live ? Path : $"{Path}.{_segments.GetKeyAtIndex(i)}";
            var stamp = FileStamp.Of(file);
            if (stamp != segment.Seen && (!stamp.Exists || Files.Try(() => Read(file, segment, take))))
                segment.Seen = stamp;
        }
    }

    public void Retire()
    {
        var generation = _segments.Keys[^1];
        File.Move(Path, $"{Path}.{generation}");
        Live.RetiredAt = Environment.TickCount64;
        _segments[generation + 1] = new Segment(null);
    }

    /// <summary>Deletes predecessors of that age. All that has been read must be saved first.</summary>
    public void DeletePredecessors(int milliseconds)
    {
        while (HasPredecessors && _segments.First() is var (generation, segment) && Environment.TickCount64 - segment.RetiredAt >= milliseconds
            && FileStamp.Of($"{Path}.{generation}") == segment.Seen)
        {
            File.Delete($"{Path}.{generation}");
            _segments.RemoveAt(0);
        }
    }

    private static void Read(string file, Segment segment, Action<List<Move>> take)
    {
        using var handle = Files.OpenUnlocked(file);
        while (true)
        {
            var known = (int)Math.Min(TailBytes, segment.Offset);
            var from = segment.Offset - known;
            var buffer = new byte[Math.Clamp(RandomAccess.GetLength(handle) - from, 0, ChunkBytes)];
            var bytes = buffer.AsSpan(0, RandomAccess.Read(handle, buffer, from));
            if (known > 0 && (bytes.Length < known || RawText.Hash(bytes[..known]) != segment.Tail))
            {
                segment.Offset = 0;
                continue;
            }

            var moves = new List<Move>();
            var done = known + JournalRecord.Decode(bytes[known..], moves);
            (segment.Offset, segment.Tail) = (from + done, RawText.Hash(bytes[Math.Max(0, done - TailBytes)..done]));
            if (moves.Exists(move => move.Time == 0))
                FillInTimes(moves, FileStamp.Of(file).ModifiedSeconds);
            take(moves);
            if (bytes.Length < ChunkBytes)
                return;
        }
    }

    /// <summary>A move without a time happened no later than the next one, or than the file's last write.</summary>
    private static void FillInTimes(List<Move> moves, long latest)
    {
        for (var i = moves.Count - 1; i >= 0; i--)
        {
            if (moves[i].Time == 0)
                moves[i] = moves[i] with { Time = latest };
            latest = moves[i].Time;
        }
    }

    private sealed class Segment(JournalPosition? saved)
    {
        public long Offset { get; set; } = saved?.Offset ?? 0;

        public long Tail { get; set; } = saved?.Tail ?? 0;

        public FileStamp Seen { get; set; }

        public long RetiredAt { get; set; }
    }
}
