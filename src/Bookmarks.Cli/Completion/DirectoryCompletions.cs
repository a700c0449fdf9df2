using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>The places that Tab offers for a word, in order: from the engine's ranking, the bookmarks and the disk.</summary>
internal sealed class DirectoryCompletions(ICompletionSource source, DiskProbe disk, ShellContext here)
{
    private const int MostPlaces = 20;
    private const int MostEntries = 20_000;

    /// <summary>How many matches of WORD in WORD/SUB are looked into.</summary>
    private const int MostParents = 5;

    private List<NamedPath>? _marks;

    private List<NamedPath> Marks => _marks ??= source.BookmarksForTab(new ListRequest());

    /// <summary>Wherever a jump could go.</summary>
    /// <param name="earlier">The words of the query that come before this one.</param>
    /// <param name="knownOnly">Leaves out folders that were never entered, unless they are spelt out.</param>
    public List<CompletionItem> Matching(List<string> earlier, string word, bool knownOnly) =>
        Matching(earlier, word, new QueryRequest { Known = knownOnly });

    /// <summary>Wherever a cd that fails could fall back to: never a guess, or a folder that was never entered.</summary>
    public List<CompletionItem> ForCd(List<string> earlier, string word) =>
        Matching(earlier, word, new QueryRequest { Known = true, LiteralOnly = true });

    public List<CompletionItem> Bookmarks(string word) =>
        CompletionItem.Starting(word, Marks.Select(mark => new CompletionItem(mark.Name, here.Show(mark.Path)) { Place = mark.Path }));

    public List<CompletionItem> BookmarksOrBelow(string word) => word.Contains('/') ? BelowBookmark(word) : Bookmarks(word);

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
            return [.. Ranked(request).Select(place => new CompletionItem(place.Path, place.Name == "" ? null : place.Name))];
        return OneName(word, request);
    }

    private List<NamedPath> Ranked(QueryRequest request) => source.PlacesForTab(request);

    /// <summary>A place in the history keeps its rank, under its shortest spelling.</summary>
    private List<CompletionItem> OneName(string word, QueryRequest request)
    {
        var typed = Folding.FoldToString(word);
        var named = Marks
            .Where(mark => Folding.FoldToString(mark.Name).Contains(typed, StringComparison.Ordinal))
            .Select(mark => new CompletionItem(mark.Name, here.Show(mark.Path), "@" + mark.Name) { Place = mark.Path });
        List<CompletionItem> spelt = [.. named, .. Folders(word).Select(ApartFromBookmarks)];

        request.LiteralOnly |= spelt.Count > 0;
        var ranked = Ranked(request).Select(place => spelt.Find(offer => offer.Place == place.Path) ?? new CompletionItem(place.Path));
        return [.. ranked.Concat(spelt).DistinctBy(offer => offer.Text)];
    }

    /// <summary>A bookmark of the same name would win over the folder.</summary>
    private CompletionItem ApartFromBookmarks(CompletionItem folder) =>
        Marks.Any(mark => mark.Name + "/" == folder.Text) ? new CompletionItem("./" + folder.Text) { Place = folder.Place } : folder;

    private List<CompletionItem> WithSlash(List<string> earlier, string word, QueryRequest request)
    {
        List<CompletionItem> spelt = earlier.Count == 0 ? [.. BelowBookmark(word), .. Folders(word)] : [];
        if (spelt.Count > 0)
            return spelt;

        var below = request.Known ? [] : BelowMatches(earlier, word);
        if (word.EndsWith('/') && below.Count > 0)
            return below;

        request.LiteralOnly |= below.Count > 0;
        var ranked = Ranked(request).Select(place => below.Find(offer => offer.Place == place.Path) ?? new CompletionItem(place.Path));
        return [.. ranked.Concat(below).DistinctBy(offer => offer.Text)];
    }

    private List<CompletionItem> BelowBookmark(string word)
    {
        var (name, rest) = SplitAtFirstSlash(word);
        if (Marks.FirstOrDefault(mark => mark.Name == name || "@" + mark.Name == name) is not { } bookmark)
            return [];
        return Entries(bookmark.Path, rest, withFiles: false).ConvertAll(offer => new CompletionItem($"{name}/{offer.Text}") { Place = offer.Place });
    }

    /// <summary>For WORD/SUB, the folders that SUB starts to spell below each match of WORD.</summary>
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

    /// <summary>What the word, taken as a path, starts to spell.</summary>
    private List<CompletionItem> Entries(string from, string word, bool withFiles)
    {
        if (word is "~" or "..")
            return [new CompletionItem(word + "/") { Place = PathText.Resolve(from, here.Expand(word)) }];

        var head = word[..(word.LastIndexOf('/') + 1)];
        var folder = PathText.Resolve(from, here.Expand(head));
        var withHidden = word[head.Length..].StartsWith('.');
        var offers = disk.Entries(folder, MostEntries)
            .Where(entry => withFiles || entry.IsDirectory)
            .Where(entry => withHidden || !entry.Name.StartsWith('.'))
            .Select(entry => OfferFor(head, folder, entry.Name, entry.IsDirectory ? "/" : ""));
        return CompletionItem.Starting(word, offers).ConvertAll(offer => head == "" ? AsPlainPath(offer) : offer);
    }

    private static CompletionItem OfferFor(string head, string folder, string name, string slash)
    {
        var path = PathText.Join(folder, name);
        return new CompletionItem(head + name + slash, Unmistakable: head == "" ? path + slash : null) { Place = path };
    }

    /// <summary>Such a name would be read as a flag, a home or a bookmark.</summary>
    private static CompletionItem AsPlainPath(CompletionItem offer) =>
        offer.Text[0] is '-' or '~' or '@' ? new CompletionItem("./" + offer.Text) { Place = offer.Place } : offer;
}
