using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>What can be done with a row besides choosing it. Each returns what to tell the user, or throws what went wrong.</summary>
internal interface IPickerActions
{
    bool IsTaken(string name);

    string Save(Place place, string name);

    string Rename(string name, string newName);

    string SetNote(string name, string note);

    string Delete(string name);

    string Forget(Place place);
}

/// <summary>Each change to a bookmark is one request, and so one step of <c>bm undo</c>.</summary>
internal sealed class PickerActions(DaemonClient client, PickerSearch search) : IPickerActions
{
    public bool IsTaken(string name) => search.Bookmarks.Any(bookmark => bookmark.Name == name);

    public string Save(Place place, string name) =>
        IsTaken(name) ? throw new BookmarksException($"name is taken: {name}") : Told(client.Add(new AddRequest { Name = name, Path = place.Path }));

    public string Rename(string name, string newName) =>
        name == newName ? "the name stays" : Told(client.Rename(new RenameRequest { From = name, To = newName }));

    public string SetNote(string name, string note) => Told(client.Note(new NoteRequest { Name = name, Note = note }));

    public string Delete(string name) => Told(client.Remove(new RemoveRequest { Names = [name] })) + "; 'bm undo' brings it back";

    public string Forget(Place place)
    {
        client.Forget(new ForgetRequest { Paths = [place.Path] });
        return $"forgot {PathText.WithTilde(place.Path, client.Locations.Home)}";
    }

    private string Told(Report report)
    {
        search.Refresh();
        return string.Join("; ", report.Done.Concat(report.Skipped));
    }
}
