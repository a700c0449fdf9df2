using System.Diagnostics;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>Runs the picker on the terminal, over the daemon's ranking.</summary>
/// <param name="isAllowed">Which places may be shown at all.</param>
internal sealed class Picker(DaemonClient client, Func<string, bool> isAllowed) : IPickerActions
{
    private const int MostRows = 100;
    private const int LimitGrowth = 10;
    private const int OldestScanMilliseconds = 30_000;

    private readonly Stopwatch _sinceOpened = Stopwatch.StartNew();
    private (string Folder, IReadOnlyList<Place> Places)? _children;

    public bool IncludesDiscovered { get; init; }

    /// <summary>Whether the user closed it with Ctrl-C.</summary>
    public bool WasInterrupted { get; private set; }

    /// <returns>Null if the user cancelled.</returns>
    public Place? Run(string[] words, bool belowPrompt)
    {
        var state = new PickerState(Search, this, string.Join(' ', words));
        var terminal = Terminal.Open() ?? throw new BookmarksException("the picker needs a terminal: there is none; in a script, use 'bm query'");
        using (var screen = new PickerScreen(terminal, PickerView.Height(terminal.Size.Rows), belowPrompt))
            Interact(state, terminal, screen);

        // Teach the query only if the choice came from the search. A folder reached by browsing does not match the words.
        if (state is { Choice: { } choice, Folder: null, WantedWords: [_, ..] })
            Output.Tell(client.Choose(new ChooseRequest { Words = state.WantedWords, Path = choice.Path }));
        WasInterrupted = state.IsInterrupted;
        return state.Choice;
    }

    public IReadOnlyList<Place> Children(string folder)
    {
        if (_children?.Folder != folder)
        {
            using var disk = new DiskProbe();
            var bookmarkNames = client.List(new ListRequest()).Bookmarks.DistinctBy(b => b.Path).ToDictionary(b => b.Path, b => b.Name);
            var paths = disk.Folders(folder).Select(name => PathText.Join(folder, name));
            _children = (folder, [.. paths.Select(path => new Place(path, Visits: 0, Score: 0, Bookmark: bookmarkNames.GetValueOrDefault(path)))]);
        }

        return _children.Value.Places;
    }

    public string Bookmark(Place place)
    {
        _children = null;
        if (place.Bookmark is not null)
            return $"already bookmarked as {place.Bookmark}";
        var report = client.Add(new AddRequest { Each = [place.Path] });
        return string.Join("; ", report.Done.Concat(report.Skipped));
    }

    public string Forget(Place place)
    {
        if (place.New)
            return "never visited, so there is nothing to forget; 'exclude' in the config hides a folder";

        var kept = place.Bookmark is null ? null : $"the bookmark stays until 'bm rm {place.Bookmark}'";
        if (kept is not null && place.Visits == 0)
            return kept;
        client.Forget(new ForgetRequest { Paths = [place.Path] });
        return $"forgot {PathText.WithTilde(place.Path, client.Locations.Home)}{(kept is null ? "" : "; " + kept)}";
    }

    /// <summary>Asks for more places until enough of them are allowed, or there are no more.</summary>
    private List<Place> Search(string[] words)
    {
        for (var limit = MostRows; ; limit *= LimitGrowth)
        {
            // The disk is scanned after the picker opens, and not again at every key.
            var scanMaxAge = (int)Math.Min(_sinceOpened.ElapsedMilliseconds, OldestScanMilliseconds);
            var request = new QueryRequest { Words = words, Limit = limit, Loose = true, Known = !IncludesDiscovered, ScanMaxAge = scanMaxAge };
            var places = client.Query(request).Places;
            List<Place> allowed = [.. places.Where(place => isAllowed(place.Path)).Take(MostRows)];
            if (allowed.Count == MostRows || places.Count < limit)
                return allowed;
        }
    }

    private void Interact(PickerState state, Terminal terminal, PickerScreen screen)
    {
        var view = new PickerView(new Style(Output.ColourIsWanted), client.Locations.Home, DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        using var previewer = new Previewer();
        PickerLoop.Run(state, terminal, screen, (columns, rows) =>
        {
            var shown = PickerView.HasPreview(columns) ? state.Current?.Path : null;
            var preview = shown is null ? null : previewer.Of(shown);
            return view.Draw(state, columns, rows, preview) with { IsLoading = shown is not null && preview is null };
        });
    }
}
