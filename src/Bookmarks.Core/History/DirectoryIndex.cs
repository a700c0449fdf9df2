using System.Runtime.InteropServices;
using System.Text;

namespace Bookmarks.Core;

/// <summary>
/// Every known directory, numbered from 0. Folded names lie end to end in one buffer, and so do folded paths, so
/// that a search is a vectorised scan. Numbers are never reused: a forgotten directory stays, with no visits.
/// Not thread-safe.
/// </summary>
public sealed class DirectoryIndex(int capacity = 0)
{
    private const int TypicalName = 14;
    private const int TypicalPath = 64;

    private readonly Dictionary<string, int> _ids = new(capacity);
    private readonly List<Entry> _entries = new(capacity);
    private readonly List<NameSignature> _signatures = new(capacity);
    private readonly List<uint> _pathLetters = new(capacity);
    private readonly List<int> _parentHashes = new(capacity);
    private readonly List<byte> _names = new(capacity * TypicalName);
    private readonly List<bool> _starts = new(capacity * TypicalName);
    private readonly List<byte> _paths = new(capacity * TypicalPath);
    private readonly List<int> _nameAt = new(capacity + 1) { 0 };
    private readonly List<int> _pathAt = new(capacity + 1) { 0 };

    /// <summary>The entries with letters of another script.</summary>
    private readonly List<OtherScript> _otherScripts = [];

    /// <summary>The hashes of the folders above the visited ones. Made by the first search that needs them.</summary>
    private HashSet<int>? _ancestors;

    /// <summary>The ids of the places that were visited last, the very last first. Made by the first search that needs them, and then kept up.</summary>
    private List<int>? _latest;
    private int _mostLatest;

    public int Count => _entries.Count;

    /// <summary>No place has more visits than this.</summary>
    public long MostVisits { get; private set; }

    internal Span<Entry> Entries => CollectionsMarshal.AsSpan(_entries);

    public ReadOnlySpan<NameSignature> Signatures => CollectionsMarshal.AsSpan(_signatures);

    /// <summary>For each folded path, its <see cref="NameSignature.Narrow"/> set of bytes.</summary>
    public ReadOnlySpan<uint> PathLetters => CollectionsMarshal.AsSpan(_pathLetters);

    public int Find(string path) => _ids.GetValueOrDefault(path, -1);

    public string Path(int id) => Entries[id].Path;

    public Usage UsageOf(string path) => _ids.TryGetValue(path, out var id) ? Entries[id].Usage : default;

    public IEnumerable<(string Path, Usage Usage)> Visited() => _entries.Where(e => e.Usage.Visits > 0).Select(e => (e.Path, e.Usage));

    /// <summary>The visited children of a folder. Rarely, it gives another place too.</summary>
    public List<string> VisitedIn(string parent)
    {
        var wanted = ParentHash(PathText.Join(parent, "child"));
        var hashes = CollectionsMarshal.AsSpan(_parentHashes);
        var children = new List<string>();
        for (var id = 0; hashes[id..].IndexOf(wanted) is >= 0 and var skipped; id++)
        {
            id += skipped;
            if (Entries[id].Usage.Visits > 0)
                children.Add(Path(id));
        }

        return children;
    }

    public bool IsAtOrAboveVisited(string path)
    {
        if (_ancestors is null)
        {
            _ancestors = [];
            foreach (var (visited, _) in Visited())
                AddAncestors(visited);
        }

        return UsageOf(path).Visits > 0 || _ancestors.Contains(string.GetHashCode(path));
    }

    /// <summary>The places that were visited last, the very last first.</summary>
    public List<string> Latest(int most)
    {
        if (_latest is null || most > _mostLatest)
        {
            (_latest, _mostLatest) = ([], most);
            for (var id = Count - 1; id >= 0; id--)
                AddToLatest(id);
        }

        return [.. _latest.Take(most).Select(Path)];
    }

    internal void Set(string path, Usage usage)
    {
        var id = Add(path);
        if (usage.Visits == 0 || usage.LastVisit < Entries[id].Usage.LastVisit)
            _latest = null;
        Entries[id].Usage = usage;
        MostVisits = Math.Max(MostVisits, usage.Visits);
        _latest?.Remove(id);
        AddToLatest(id);
        if (usage.Visits == 0)
            _ancestors = null;
        else if (_ancestors is not null)
            AddAncestors(path);
    }

    /// <summary>Returns the path's id, and gives it one if it is new.</summary>
    internal int Add(string path)
    {
        if (!_ids.TryAdd(path, Count))
            return _ids[path];

        MakeRoom(_paths, path.Length);
        MakeRoom(_names, path.Length);
        MakeRoom(_starts, path.Length);
        if (Ascii.IsValid(path))
            AppendAscii(path);
        else
            AppendAnyScript(path);

        // The NUL keeps a search from matching across two entries.
        _names.Add(0);
        _starts.Add(false);
        _paths.Add(0);
        _nameAt.Add(_names.Count);
        _pathAt.Add(_paths.Count);
        _signatures.Add(NameSignature.Of(Name(Count)));
        _pathLetters.Add(NameSignature.Narrow(FoldedPath(Count)));
        _parentHashes.Add(ParentHash(path));
        _entries.Add(new Entry { Path = path });
        return Count - 1;
    }

    public FoldedName Name(int id)
    {
        var (at, length) = (_nameAt[id], _nameAt[id + 1] - _nameAt[id] - 1);
        return new FoldedName(CollectionsMarshal.AsSpan(_names).Slice(at, length), CollectionsMarshal.AsSpan(_starts).Slice(at, length));
    }

    public ReadOnlySpan<byte> FoldedPath(int id) => CollectionsMarshal.AsSpan(_paths)[_pathAt[id]..(_pathAt[id + 1] - 1)];

    /// <summary>The Latin spellings of the paths that have letters of another script, and whose names may hold the last word.</summary>
    public List<(int Id, RomanizedPath Path)> Romanized(Query query)
    {
        var letters = NameSignature.Of(query.Romanized.Last);
        var found = new List<(int, RomanizedPath)>();
        foreach (ref var entry in CollectionsMarshal.AsSpan(_otherScripts))
        {
            if (query.IsOneName && !entry.IsInName)
                continue;

            entry.NameLetters ??= NameSignature.Of(Folding.Fold(Romanization.Of(PathText.Name(Path(entry.Id)))));
            if ((letters & ~entry.NameLetters) == 0)
                found.Add((entry.Id, entry.Spelling ??= new RomanizedPath(Path(entry.Id))));
        }

        return found;
    }

    /// <summary>The first entry from this one on whose folded name holds the word, or -1.</summary>
    public int NextNameWith(ReadOnlySpan<byte> word, int from) => Next(_names, _nameAt, word, from);

    public int NextPathWith(ReadOnlySpan<byte> word, int from) => Next(_paths, _pathAt, word, from);

    /// <summary>Grows a buffer by an eighth. Doubling would keep megabytes resident for nothing.</summary>
    private static void MakeRoom<T>(List<T> buffer, int characters)
    {
        const int BytesPerCharacter = 4;
        var needed = buffer.Count + ((characters + 1) * BytesPerCharacter);
        if (needed > buffer.Capacity)
            buffer.Capacity = needed + (needed / 8);
    }

    private static int ParentHash(string path) => string.GetHashCode(path.AsSpan(0, path.LastIndexOf('/') + 1));

    private static int Next(List<byte> text, List<int> offsets, ReadOnlySpan<byte> word, int from)
    {
        var starts = CollectionsMarshal.AsSpan(offsets);
        var found = CollectionsMarshal.AsSpan(text)[starts[from]..].IndexOf(word);
        if (found < 0)
            return -1;

        found += starts[from];
        while (from + 32 < starts.Length && starts[from + 32] <= found)
            from += 32;
        while (starts[from + 1] <= found)
            from++;
        return from;
    }

    private void AddToLatest(int id)
    {
        var (visits, time) = (Entries[id].Usage.Visits, Entries[id].Usage.LastVisit);
        if (_latest is null || visits == 0 || (_latest.Count == _mostLatest && (_mostLatest == 0 || time <= Entries[_latest[^1]].Usage.LastVisit)))
            return;

        var at = CollectionsMarshal.AsSpan(_latest).BinarySearch(new LastVisitKey(_entries, time));
        _latest.Insert(~at, id);
        CollectionsMarshal.SetCount(_latest, Math.Min(_latest.Count, _mostLatest));
    }

    private void AddAncestors(ReadOnlySpan<char> path)
    {
        do
            path = path[..Math.Max(0, path.LastIndexOf('/'))];
        while (_ancestors!.Add(string.GetHashCode(path)));
    }

    private void AppendAscii(string path)
    {
        var at = _paths.Count;
        CollectionsMarshal.SetCount(_paths, at + path.Length);
        var folded = CollectionsMarshal.AsSpan(_paths)[at..];
        Ascii.ToLower(path, folded, out _);
        var name = path.LastIndexOf('/') + 1;
        _names.AddRange(folded[name..]);
        CollectionsMarshal.SetCount(_starts, _names.Count);
        Folding.MarkStarts(path.AsSpan(name), CollectionsMarshal.AsSpan(_starts)[^(path.Length - name)..]);
    }

    private void AppendAnyScript(string path)
    {
        _paths.AddRange(Folding.Fold(path));
        _names.AddRange(Folding.Fold(PathText.Name(path), _starts, null));
        if (Romanization.AppliesTo(path))
            _otherScripts.Add(new OtherScript(Count, Romanization.AppliesTo(PathText.Name(path))));
    }

    internal struct Entry
    {
        public string Path;
        public Usage Usage;
    }

    /// <summary>Sorts behind the places that were visited at that time or later.</summary>
    private readonly struct LastVisitKey(List<Entry> entries, long time) : IComparable<int>
    {
        public int CompareTo(int other) => time > entries[other].Usage.LastVisit ? -1 : 1;
    }

    /// <summary>Its spellings are made by the first search that needs them.</summary>
    private record struct OtherScript(int Id, bool IsInName, ulong? NameLetters = null, RomanizedPath? Spelling = null);
}
