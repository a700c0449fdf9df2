using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>Completes a word to directories, from the engine's ranking, the bookmarks and the disk.</summary>
internal sealed class DirectoryCompletions(ICompletionSource source, DiskProbe disk, ShellContext here)
{
    private const int MostPlaces = 20;
    private const int MostEntries = 20_000;

    /// <summary>How many matches of WORD in WORD/SUB are looked into.</summary>
    private const int MostParents = 5;

    private IReadOnlyList<BookmarkInfo>? _bookmarks;

    private IReadOnlyList<BookmarkInfo> AllBookmarks => _bookmarks ??= source.List(new ListRequest()).Bookmarks;

    /// <summary>The directories that a jump could go to. Each ends with a slash, so that the next Tab offers its children.</summary>
    /// <param name="earlier">The words of the query that come before this one.</param>
    /// <param name="knownOnly">Leaves out folders that were never visited, unless the word is a path to them.</param>
    public List<CompletionItem> Matching(List<string> earlier, string word, bool knownOnly) =>
        Matching(earlier, word, new QueryRequest { Known = knownOnly }).ConvertAll(item => item.Unfinished());

    /// <summary>The directories that a failed cd could fall back to: only literal matches, and no unvisited folders.</summary>
    public List<CompletionItem> ForCd(List<string> earlier, string word) =>
        Matching(earlier, word, new QueryRequest { Known = true, LiteralOnly = true }).ConvertAll(item => item.Unfinished());

    public List<CompletionItem> Bookmarks(string word) =>
        CompletionItem.Starting(word, AllBookmarks.Select(bookmark => new CompletionItem(bookmark.Name, here.Show(bookmark.Path)) { Place = bookmark.Path }));

    public List<CompletionItem> BookmarksOrBelow(string word) => word.Contains('/') ? BelowBookmark(word) : Bookmarks(word).ConvertAll(item => item.Unfinished());

    public List<CompletionItem> Folders(string word) => Entries(here.Cwd, word, withFiles: false);

    public List<CompletionItem> FoldersAndFiles(string word) => Entries(here.Cwd, word, withFiles: true);

    public List<CompletionItem> FoldersOrHistory(string word)
    {
        if (Folders(word) is [_, ..] local)
            return local;

        var request = new QueryRequest { Words = [word], Limit = MostPlaces, KeepMissing = true, Known = true };
        return [.. Ranked(request).Select(place => new CompletionItem(place.Path))];
    }

    private List<CompletionItem> Matching(List<string> earlier, string word, QueryRequest request)
    {
        if (PathText.IsExplicit(word) || word.StartsWith('$'))
            return Folders(word);

        request.Words = [.. earlier, word];
        request.Limit = MostPlaces;
        if (word.Contains('/'))
            return WithSlash(earlier, word, request);
        if (earlier.Count > 0)
            return [.. Ranked(request).Select(place => new CompletionItem(place.Path, place.Bookmark))];
        return OneName(word, request);
    }

    private IReadOnlyList<Place> Ranked(QueryRequest request) => source.Query(request).Places;

    /// <summary>Completes a single word. A ranked directory keeps its rank, but appears as a bookmark or local folder if it is one.</summary>
    private List<CompletionItem> OneName(string word, QueryRequest request)
    {
        var typed = Folding.FoldToString(word);
        var named = AllBookmarks
            .Where(bookmark => Folding.FoldToString(bookmark.Name).Contains(typed, StringComparison.Ordinal))
            .Select(bookmark => new CompletionItem(bookmark.Name, here.Show(bookmark.Path), "@" + bookmark.Name) { Place = bookmark.Path });
        List<CompletionItem> direct = [.. named, .. Folders(word).Select(ApartFromBookmarks)];

        request.LiteralOnly |= direct.Count > 0;
        var ranked = Ranked(request).Select(place => direct.Find(item => item.Place == place.Path) ?? new CompletionItem(place.Path));
        return [.. ranked.Concat(direct).DistinctBy(item => item.Text)];
    }

    /// <summary>Adds "./" to a folder that has a bookmark's name, because the bookmark would win in a jump.</summary>
    private CompletionItem ApartFromBookmarks(CompletionItem folder) =>
        AllBookmarks.Any(bookmark => bookmark.Name + "/" == folder.Text) ? new CompletionItem("./" + folder.Text) { Place = folder.Place } : folder;

    private List<CompletionItem> WithSlash(List<string> earlier, string word, QueryRequest request)
    {
        List<CompletionItem> direct = earlier.Count == 0 ? [.. BelowBookmark(word), .. Folders(word)] : [];
        if (direct.Count > 0)
            return direct;

        var below = request.Known ? [] : BelowMatches(earlier, word);
        if (word.EndsWith('/') && below.Count > 0)
            return below;

        request.LiteralOnly |= below.Count > 0;
        var ranked = Ranked(request).Select(place => below.Find(item => item.Place == place.Path) ?? new CompletionItem(place.Path));
        return [.. ranked.Concat(below).DistinctBy(item => item.Text)];
    }

    private List<CompletionItem> BelowBookmark(string word)
    {
        var (name, rest) = SplitAtFirstSlash(word);
        if (AllBookmarks.FirstOrDefault(bookmark => bookmark.Name == name || "@" + bookmark.Name == name) is not { } found)
            return [];
        return Entries(found.Path, rest, withFiles: false).ConvertAll(item => new CompletionItem($"{name}/{item.Text}") { Place = item.Place });
    }

    /// <summary>For WORD/SUB, the folders that start with SUB below each match of WORD.</summary>
    private List<CompletionItem> BelowMatches(List<string> earlier, string word)
    {
        var (name, rest) = SplitAtFirstSlash(word);
        var parents = Ranked(new QueryRequest { Words = [.. earlier, name], Limit = MostParents });
        var folders = parents.SelectMany(parent => Entries(parent.Path, rest, withFiles: false));
        return [.. folders.Select(folder => new CompletionItem(folder.Place + "/") { Place = folder.Place })];
    }

    private static (string Name, string Below) SplitAtFirstSlash(string word)
    {
        var parts = word.Split('/', 2);
        return (parts[0], parts[1]);
    }

    /// <summary>Completes the word as a file system path.</summary>
    private List<CompletionItem> Entries(string from, string word, bool withFiles)
    {
        if (word is "~" or "..")
            return [new CompletionItem(word + "/") { Place = PathText.Resolve(from, here.Expand(word)) }];

        var head = word[..(word.LastIndexOf('/') + 1)];
        var folder = PathText.Resolve(from, here.Expand(head));
        var withHidden = word[head.Length..].StartsWith('.');
        var items = disk.Entries(folder, MostEntries)
            .Where(entry => withFiles || entry.IsDirectory)
            .Where(entry => withHidden || !entry.Name.StartsWith('.'))
            .Select(entry => ItemFor(head, folder, entry.Name, entry.IsDirectory ? "/" : ""));
        return CompletionItem.Starting(word, items).ConvertAll(item => head == "" ? AsPlainPath(item) : item);
    }

    private static CompletionItem ItemFor(string head, string folder, string name, string slash)
    {
        var path = PathText.Join(folder, name);
        return new CompletionItem(head + name + slash, AlternativeText: head == "" ? path + slash : null) { Place = path };
    }

    /// <summary>Adds "./" to a name that would be read as a flag, a home directory or a bookmark.</summary>
    private static CompletionItem AsPlainPath(CompletionItem item) =>
        item.Text[0] is '-' or '~' or '@' ? new CompletionItem("./" + item.Text) { Place = item.Place } : item;
}
