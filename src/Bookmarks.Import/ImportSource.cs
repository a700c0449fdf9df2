using Bookmarks.Platform;

namespace Bookmarks.Import;

/// <summary>Another tool whose data can be imported.</summary>
/// <param name="Read">Reads the file or folder at a path into the builder.</param>
/// <param name="DefaultPaths">Where that tool keeps its data on this machine, likeliest first.</param>
public sealed record ImportSource(string Name, Action<string, ImportBuilder> Read, Func<ImportEnvironment, IEnumerable<string?>> DefaultPaths)
{
    public static IReadOnlyList<ImportSource> All { get; } =
    [
        new("zoxide", ZoxideFormat.Read, d => [d.Under("_ZO_DATA_DIR", "db.zo") ?? $"{d.PlatformData}/zoxide/db.zo", $"{d.Home}/.zo"]),
        new("autojump", AutojumpFormat.Read, AutojumpFormat.Places),
        new("z", ZFormat.ReadZ, d => [d.Named("_Z_DATA") ?? $"{d.Home}/.z"]),
        new("zsh-z", ZFormat.ReadZ, d => [d.Named("ZSHZ_DATA") ?? d.Named("_Z_DATA") ?? $"{d.Home}/.z"]),
        new("z.lua", ZFormat.ReadStepped, d => [d.Named("_ZL_DATA"), $"{d.Home}/.zlua", $"{d.Data}/zlua/zlua.txt"]),
        new("fasd", ZFormat.ReadFasd, d => [d.Named("_FASD_DATA") ?? $"{d.Home}/.fasd"]),
        new("fish-z", ZFormat.ReadStepped, FishZPlaces),
        new("jump", JumpFormat.Read, d => [d.Named("JUMP_HOME"), $"{d.Home}/.jump", d.Under("XDG_CONFIG_HOME", "jump")]),
        new("zlocation", ZLocationFormat.Read, d => [$"{d.Home}/z-location.txt"]),
        new("bashmarks", BashmarksFormat.Read, d => [d.Named("SDIRS") ?? $"{d.Home}/.sdirs"]),
        new("dirb", DirBFormat.Read, d => [$"{d.Home}/.DirB"]),
        new("anc", ListFormat.ReadAnchors, d => [$"{d.Home}/.anc_list", $"{d.Home}/.anc"]),
        new("bookmarks.sh", BookmarksShFormat.Read, d => [d.Named("BBM_BOOKMARKFILE") ?? $"{d.Home}/.bookmarks.data"]),
        new("mc", HotlistFormat.Read, HotlistFormat.Places),
        new("wd", WdFormat.Read, d => [d.Named("WD_CONFIG") ?? $"{d.Home}/.warprc"]),
        new("marks", MarksFormat.Read, d => [d.Named("MARKPATH") ?? $"{d.Home}/.marks"]),
        new("zshmarks", ZshmarksFormat.Read, d => [SharedBookmarksFile(d, ZshmarksFormat.Fits)]),
        new("fzf-marks", FzfMarksFormat.Read, FzfMarksPlaces),
        new("ranger", RangerAndLfFormat.ReadRanger, d => [$"{d.Data}/ranger/bookmarks", $"{d.Config}/ranger/bookmarks"]),
        new("lf", RangerAndLfFormat.ReadLf, d => [d.Under("LF_DATA_HOME", "lf/marks"), $"{d.Data}/lf/marks", d.Under("LOCALAPPDATA", "lf/marks")]),
        new("vifm", VifmFormat.Read, VifmFormat.Places),
        new("nnn", NnnFormat.Read, d => [$"{d.Config}/nnn/bookmarks"]) { Variable = NnnFormat.Variable },
        new("gtk", GtkFormat.Read, d => [$"{d.Config}/gtk-3.0/bookmarks", $"{d.Config}/gtk-4.0/bookmarks", $"{d.Home}/.gtk-bookmarks"]),
        new("kde", KdeFormat.Read, d => [$"{d.Data}/user-places.xbel"]),
        new("list", ListFormat.Read, _ => []),
        new("aliases", AliasesFormat.Read, _ => []),
        new("bookmarks", OwnFormat.Read, _ => []),
        new("atuin", AtuinFormat.Read, AtuinFormat.Places) { IsPrivate = true },
        new("bash-history", ShellHistoryFormat.ReadBash, d => [d.Named("HISTFILE"), $"{d.Home}/.bash_history"]) { IsPrivate = true },
        new("zsh-history", ShellHistoryFormat.ReadZsh, ShellHistoryFormat.ZshPlaces) { IsPrivate = true },
        new("fish-history", ShellHistoryFormat.ReadFish, FishHistoryPlaces) { IsPrivate = true },
        new("powershell-history", ShellHistoryFormat.ReadPowerShell, ShellHistoryFormat.PowerShellPlaces) { IsPrivate = true },
    ];

    public static string Names => string.Join(", ", All.Select(source => source.Name));

    /// <summary>Whether the source is read only when the user names it, as every command history is.</summary>
    public bool IsPrivate { get; init; }

    /// <summary>An environment variable that holds data itself. <see cref="Read"/> gets $NAME in place of a path.</summary>
    public string? Variable { get; init; }

    public static ImportSource Named(string name) => All.First(source => source.Name == name);

    public static List<(ImportSource Source, string Path)> Discover(string home) => Discover(new ImportEnvironment(home, ThisProcess.Variable));

    /// <summary>The data of other tools on this machine. A file that two of them share is listed once.</summary>
    public static List<(ImportSource Source, string Path)> Discover(ImportEnvironment here)
    {
        var found = All.Where(source => !source.IsPrivate).SelectMany(source => source.Locate(here));
        return [.. found.DistinctBy(data => Files.RealPath(data.Path) ?? data.Path)];
    }

    public IEnumerable<(ImportSource Source, string Path)> Locate(ImportEnvironment here)
    {
        if (Variable is not null && here.Variable(Variable) is not null)
            yield return (this, "$" + Variable);
        if (DefaultPaths(here).FirstOrDefault(path => path is not null && FileStamp.Of(path).Exists) is { } found)
            yield return (this, found);
    }

    private static IEnumerable<string?> FishZPlaces(ImportEnvironment here) =>
        [here.Named("Z_DATA") ?? ZFormat.SavedByFish($"{here.Config}/fish/fish_variables"), $"{here.Data}/z/data"];

    private static IEnumerable<string?> FzfMarksPlaces(ImportEnvironment here) =>
        [here.Named("FZF_MARKS_FILE"), $"{here.Home}/.fzf-marks", SharedBookmarksFile(here, FzfMarksFormat.Fits)];

    private static IEnumerable<string?> FishHistoryPlaces(ImportEnvironment here) =>
        [$"{here.Data}/fish/{here.Variable("fish_history") ?? "fish"}_history"];

    /// <summary>Many scripts use this file name, so the file counts only if its content starts in the tool's format.</summary>
    private static string? SharedBookmarksFile(ImportEnvironment here, Func<string, bool> fits)
    {
        var path = here.Named("BOOKMARKS_FILE") ?? $"{here.Home}/.bookmarks";
        return InputFile.Peek(path).Take(1).Any(fits) ? path : null;
    }
}
