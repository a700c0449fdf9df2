using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>Runs the picker on the terminal.</summary>
/// <param name="isAllowed">Which places may be shown at all.</param>
internal sealed class Picker(DaemonClient client, bool includesDiscovered, Func<string, bool>? isAllowed = null)
{
    public PickerSearch Search { get; } = new(client, isAllowed ?? (_ => true), includesDiscovered);

    /// <summary>Whether the user closed it with Ctrl-C.</summary>
    public bool WasInterrupted { get; private set; }

    /// <returns>Null if the user cancelled.</returns>
    public Place? Run(string[] words, bool belowPrompt)
    {
        var state = new PickerState(Search.Find, new PickerActions(client, Search), string.Join(' ', words));
        var terminal = Terminal.Open() ?? throw new BookmarksException("the picker needs a terminal: there is none; in a script, use 'bm query'");
        using (var screen = new PickerScreen(terminal, PickerView.Height(terminal.Size.Rows), belowPrompt))
            Interact(state, terminal, screen);

        if (state is { Choice: { } choice, Rows: { AreRanked: true, Words: [_, ..] taught } })
            Output.Tell(client.Choose(new ChooseRequest { Words = taught, Path = choice.Path }));
        WasInterrupted = state.IsInterrupted;
        return state.Choice;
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
