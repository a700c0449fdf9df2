using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Tells the user of each clash once. An empty file said/SHELL.CLASH in the data directory records that.</summary>
internal sealed class ClashNotice(Shell shell, ShellCommandNames names, Locations locations)
{
    public bool IsDue => names.Clashes.Any(clash => !File.Exists(PathOf(clash)));

    public void Tell()
    {
        var fresh = names.Clashes.Where(TryMarkAsSaid).ToList();
        foreach (var line in new ClashAdvice(names).For(fresh))
            Output.Aside($"bm: {Printable.Escape(line)}\n");
    }

    private string PathOf(Clash clash) => $"{locations.Said}/{shell.Tag}.{clash}";

    /// <summary>False if the file exists or cannot be created. The notice is then not shown, or every new shell would repeat it.</summary>
    private bool TryMarkAsSaid(Clash clash) => Files.Try(() =>
    {
        locations.Prepare();
        Files.CreatePrivateDirectory(locations.Said);
        Files.OpenPrivate(PathOf(clash), FileMode.CreateNew).Dispose();
    });
}
