using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>
/// One append-only file, NAME, and its predecessors, NAME.GENERATION. Trimming renames the live file to a predecessor, which is
/// read for a while longer because a shell may have opened it just before. Generation numbers come from the folder, not from
/// the database, so saved positions stay valid after a crash, and when the folder is older or newer than the database.
/// </summary>
internal sealed class JournalStream
{
    /// <summary>How many deleted generations keep their saved position, in case the user restores a copy of one.</summary>
    private const int RememberedGenerations = 3;

    private const string GenerationFileVersion = "bm1";

    private readonly string _name;
    private readonly SortedList<long, JournalFile> _files = [];
    private readonly Dictionary<long, long> _retiredAt = [];
    private readonly List<JournalPosition> _deleted;
    private readonly TimeProvider _clock;

    public JournalStream(string folder, string name, IEnumerable<JournalPosition> positions, long savedUntil, TimeProvider clock)
    {
        _name = name;
        _clock = clock;
        Path = $"{folder}/{name}";
        var saved = positions.Where(position => position.Stream == name).ToDictionary(position => position.Generation);
        var savedLive = saved.Keys.DefaultIfEmpty().Max();
        var predecessors = PredecessorsIn(folder);
        var live = Math.Max(ReadGenerationFile() ?? savedLive, predecessors.DefaultIfEmpty(-1).Max() + 1);
        foreach (var generation in predecessors.Append(live))
        {
            // A generation that is older than the database's live one, and has no saved position, was counted in full.
            var unsaved = Start(generation) with { Reach = generation < savedLive ? long.MaxValue : 0 };
            _files[generation] = new JournalFile(saved.GetValueOrDefault(generation, unsaved), savedUntil);
            _retiredAt[generation] = clock.GetTimestamp();
        }

        _deleted = [.. saved.Values.Where(position => position.Generation < _files.Keys[0]).OrderBy(position => position.Generation)];
    }

    public string Path { get; }

    public long LiveBytes => _files[Live].Offset;

    public bool HasPredecessors => _files.Count > 1;

    public IEnumerable<JournalPosition> Positions => _deleted.TakeLast(RememberedGenerations).Concat(_files.Values.Select(file => file.Position));

    private long Live => _files.Keys[^1];

    private string GenerationFile => Path + "-generation";

    /// <summary>Hands over the new events in batches, oldest first.</summary>
    public void Read(Action<List<NavigationEvent>> take)
    {
        for (var i = 0; i < _files.Count; i++)
            _files.GetValueAtIndex(i).Read(PathOf(_files.GetKeyAtIndex(i)), take);
    }

    public void Retire()
    {
        var generation = Live;
        File.Move(Path, $"{Path}.{generation}");
        _retiredAt[generation] = _clock.GetTimestamp();
        _files[generation + 1] = new JournalFile(Start(generation + 1), savedUntil: 0);
    }

    /// <summary>Writes the live generation's number to a file. That must be durable before a predecessor is deleted.</summary>
    public void WriteGenerationFile(bool durable)
    {
        if (durable || ReadGenerationFile() is null)
            SmallFile.Replace(GenerationFile, Encoding.ASCII.GetBytes($"{GenerationFileVersion} {Live}\n"), durable);
    }

    public void Blank(IEnumerable<JournalPosition> saved)
    {
        foreach (var position in saved.Where(position => position.Stream == _name))
            JournalFile.Blank(PathOf(position.Generation), position);
    }

    /// <summary>Deletes the predecessors that were trimmed at least that long ago and are fully read and saved.</summary>
    public void DeletePredecessors(TimeSpan age, IReadOnlyCollection<JournalPosition> saved)
    {
        while (HasPredecessors)
        {
            var (generation, file) = _files.First();
            var isDone = FileStamp.Of(PathOf(generation)) == file.Seen && saved.Contains(file.Position);
            if (!isDone || _clock.GetElapsedTime(_retiredAt[generation]) < age)
                return;

            File.Delete(PathOf(generation));
            _deleted.Add(file.Position);
            _deleted.RemoveRange(0, Math.Max(0, _deleted.Count - RememberedGenerations));
            _files.Remove(generation);
            _retiredAt.Remove(generation);
        }
    }

    private JournalPosition Start(long generation) => new(_name, generation, 0, 0, 0, []);

    private string PathOf(long generation) => generation == Live ? Path : $"{Path}.{generation}";

    private long? ReadGenerationFile() => SmallFile.Text(GenerationFile)?.Split(' ') is [GenerationFileVersion, var number] && long.TryParse(number, out var live) ? live : null;

    private List<long> PredecessorsIn(string folder)
    {
        var generations = new List<long>();
        foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder) : [])
        {
            if (System.IO.Path.GetFileName(file).Split('.') is [var name, var number] && name == _name && long.TryParse(number, out var generation))
                generations.Add(generation);
        }

        return generations;
    }
}
