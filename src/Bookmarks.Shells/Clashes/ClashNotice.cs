using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>Tells the user of each clash once. An empty file said/SHELL.CLASH in the data directory records that.</summary>
public sealed class ClashNotice(Shell shell, ShellCommandNames names, Locations locations)
{
    public bool IsDue => names.Clashes.Any(clash => !File.Exists(PathOf(clash)));

    /// <summary>One line for all the clashes that have not been told; null if there are none. They then count as told.</summary>
    public string? Take()
    {
        var fresh = names.Clashes.Where(TryMarkAsSaid).GroupBy(Outcome);
        var parts = fresh.Select(group => $"{group.Key}: {string.Join(' ', group.Select(clash => clash == Clash.Key ? names.WantedKey : clash.Name))}");
        return string.Join("; ", parts) is [_, ..] summary ? $"{summary}; see '{names.Bm} doctor'" : null;
    }

    private string Outcome(Clash clash) => clash.Kind switch
    {
        ClashKind.Took => "replaced by ours",
        ClashKind.Aliased => $"runs {names.Main} even in scripts",
        ClashKind.Lost when !new ClashAdvice(names).IsAboutShortName(clash) => "hidden by another command",
        _ => "already taken",
    };

    private string PathOf(Clash clash) => $"{locations.Said}/{shell.Tag}.{clash}";

    /// <summary>False if the file exists or cannot be created. The notice is then not shown, or every new shell would repeat it.</summary>
    private bool TryMarkAsSaid(Clash clash) => Files.Try(() =>
    {
        locations.Prepare();
        Files.CreatePrivateDirectory(locations.Said);
        Files.OpenPrivate(PathOf(clash), FileMode.CreateNew).Dispose();
    });
}
