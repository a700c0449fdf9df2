using System.Diagnostics;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>The rows for what is typed in the picker.</summary>
/// <param name="Words">What to highlight.</param>
internal sealed record PickerRows(IReadOnlyList<Place> Places, string[] Words)
{
    /// <summary>Whether the rows are ranked matches of the words, so that a choice teaches those.</summary>
    public bool AreRanked { get; init; }

    /// <summary>For a typed path: the text that completes it to the folder of a row.</summary>
    public Func<string, string?> Completion { get; init; } = _ => null;

    /// <summary>The bookmarks' folders that are not there.</summary>
    public IReadOnlyCollection<string> Missing { get; init; } = [];
}

/// <summary>Finds the picker's rows: bookmarks after an @, the folders of a typed path, or ranked matches.</summary>
/// <param name="isAllowed">Which places may be shown at all.</param>
internal sealed class PickerSearch(DaemonClient client, Func<string, bool> isAllowed, bool includesDiscovered)
{
    private const int MostRows = 100;
    private const int LimitGrowth = 10;
    private const int OldestScanMilliseconds = 30_000;
    private const char BookmarksMark = '@';
    private const char ExactMark = '\'';

    private readonly Stopwatch _sinceOpened = Stopwatch.StartNew();
    private IReadOnlyList<BookmarkInfo>? _bookmarks;
    private (string Folder, List<string>? Names)? _listed;

    public IReadOnlyList<BookmarkInfo> Bookmarks => _bookmarks ??= client.List(new ListRequest()).Bookmarks;

    /// <summary>Call this after a bookmark has changed.</summary>
    public void Refresh() => _bookmarks = null;

    /// <param name="folder">The folder that is being browsed, if one is.</param>
    public PickerRows Find(string text, string? folder)
    {
        var words = WordsOf(text);
        if (folder is not null)
            return new PickerRows(Inside(folder, words), Plain(words));
        return TypedPath(text) ?? OnlyBookmarks(text) ?? Ranked(words);
    }

    /// <summary>The path that a typed word stands for: below here, or else below the bookmark that its first part names.</summary>
    public string Resolve(string word)
    {
        var path = PathText.Resolve(ThisProcess.Directory, PathText.ExpandTilde(word, client.Locations.Home));
        if (PathResolver.IsOnlyPath(word) || Path.Exists(path))
            return path;

        var name = word.Split('/')[0];
        return Bookmarks.FirstOrDefault(b => b.Name == name || BookmarksMark + b.Name == name) is { } found ? BookmarkSet.Below(found.Path, word) : path;
    }

    private static string[] WordsOf(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static string[] Plain(IEnumerable<string> words) => [.. words.Select(word => word.TrimStart(ExactMark)).Where(word => word != "")];

    /// <summary>The items whose text has every word, those that start with the words first.</summary>
    private static IEnumerable<T> Narrow<T>(IReadOnlyCollection<T> items, Func<T, string> textOf, string[] words)
    {
        const int NoMatch = 3;
        var (wanted, unwanted) = UnwantedWords.Split(words, items.Select(textOf));
        var parts = wanted.SelectMany(word => new Query(Plain([word])).Parts.Select(part => (Letters: part, IsExact: word[0] == ExactMark))).ToList();
        int Distance(T item)
        {
            var text = Folding.Fold(textOf(item));
            var latin = Folding.Fold(Romanization.Of(textOf(item)));
            bool FitsLoosely(byte[] letters) => GuessMatcher.Gaps(letters, text) >= 0 || latin.AsSpan().IndexOf(letters) >= 0;
            return parts.Select(part => text.AsSpan().IndexOf(part.Letters) switch
            {
                0 => 0,
                > 0 => 1,
                _ => !part.IsExact && FitsLoosely(part.Letters) ? 2 : NoMatch,
            }).DefaultIfEmpty().Max();
        }

        return items.Where(item => !unwanted.AreIn(textOf(item)) && Distance(item) < NoMatch).OrderBy(Distance);
    }

    /// <summary>The folders in a folder that match the words. Without words, the folder itself comes first.</summary>
    private List<Place> Inside(string folder, string[] words)
    {
        var paths = Narrow(NamesIn(folder) ?? [], name => name, words).Select(name => PathText.Join(folder, name));
        var places =
            from path in words is [] ? paths.Prepend(folder) : paths
            where isAllowed(path)
            let mark = Bookmarks.FirstOrDefault(b => b.Path == path)
            select new Place(path, Visits: 0, Score: 0, Bookmark: mark?.Name, Note: mark?.Note);
        return [.. places];
    }

    /// <summary>Null if that is no folder.</summary>
    private List<string>? NamesIn(string folder)
    {
        if (_listed?.Folder != folder)
        {
            using var disk = new DiskProbe();
            _listed = (folder, disk.Check(folder) == Presence.Directory ? disk.Folders(folder) : null);
        }

        return _listed.Value.Names;
    }

    /// <summary>Null unless the text up to its last slash is a folder. The ranked matches follow that folder's own.</summary>
    private PickerRows? TypedPath(string text)
    {
        text = PathText.WithSlashes(text);
        var head = text[..(text.LastIndexOf('/') + 1)];
        if (head == "" || NamesIn(Resolve(head)) is null)
            return null;

        var name = text[head.Length..];
        var inside = Inside(Resolve(head), WordsOf(name));
        var ranked = name == "" ? new PickerRows([], []) : Ranked(WordsOf(text));
        if (inside.Count == 0)
            return ranked;
        return new PickerRows([.. inside.Concat(ranked.Places).DistinctBy(place => place.Path)], Plain(WordsOf(name)))
        {
            Completion = path => PathText.Parent(path) == Resolve(head) ? $"{head}{PathText.Name(path)}/" : null,
        };
    }

    /// <summary>Null without the mark, or if no bookmark matches what follows it: a folder may be called "@types".</summary>
    private PickerRows? OnlyBookmarks(string text)
    {
        if (!text.StartsWith(BookmarksMark))
            return null;

        var words = WordsOf(text[1..]);
        var all = client.List(new ListRequest { Check = true }).Bookmarks.Where(b => isAllowed(b.Path)).ToList();

        // Letters that are spread over a name, a path and a note would match nearly anything.
        var byName = Narrow(all, b => b.Name, words);
        var byAnything = Narrow(all, b => $"{b.Name} {PathText.WithTilde(b.Path, client.Locations.Home)} {b.Note}", [.. words.Select(Exactly)]);
        List<Place> places = [.. byName.Union(byAnything).Select(b => new Place(b.Path, Visits: 0, Score: 0, b.LastUsed, b.Name, b.Note))];
        var missing = all.Where(b => b.Missing == true).Select(b => b.Path);
        return places.Count == 0 && words.Length > 0 ? null : new PickerRows(places, Plain(words)) { Missing = [.. missing] };

        static string Exactly(string word) => word[0] == UnwantedWords.Mark ? word : ExactMark + word;
    }

    /// <summary>Asks for more places until enough of them may be shown, or there are no more.</summary>
    private PickerRows Ranked(string[] typed)
    {
        var words = Plain(typed);
        var exact = Plain(typed.Where(word => word[0] == ExactMark)).Select(Folding.FoldToString).ToList();
        bool IsShown(Place place) => isAllowed(place.Path)
            && exact.TrueForAll(word => Folding.FoldToString($"{place.Path} {place.Bookmark} {place.Note}").Contains(word, StringComparison.Ordinal));

        for (var limit = MostRows; ; limit *= LimitGrowth)
        {
            // The disk is scanned after the picker opens, and not again at every key.
            var scanMaxAge = (int)Math.Min(_sinceOpened.ElapsedMilliseconds, OldestScanMilliseconds);
            var request = new QueryRequest { Words = words, Limit = limit, Loose = true, Known = !includesDiscovered, ScanMaxAge = scanMaxAge };
            request.LiteralOnly = exact.Count > 0 && exact.Count == words.Length;
            var places = client.Query(request).Places;
            List<Place> shown = [.. places.Where(IsShown).Take(MostRows)];
            if (shown.Count == MostRows || places.Count < limit)
                return new PickerRows(shown, UnwantedWords.Split(words, shown.Take(1).Select(row => row.Path)).Wanted) { AreRanked = true };
        }
    }
}
