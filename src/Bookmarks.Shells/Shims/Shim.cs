using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>Writes the shim of one shell, for one set of options, from the templates in shell-integration/.</summary>
public sealed class Shim(Shell shell, ShimOptions options)
{
    /// <summary>How many files of earlier set-ups stay, for shells that are open and have not loaded theirs yet.</summary>
    private const int EarlierFilesKept = 8;

    /// <summary>People's own aliases and key bindings call zoxide's functions by these names.</summary>
    private static readonly string[] ZoxideRows = ["unlisted __zoxide_z jump --known", "unlisted __zoxide_zi pick --known"];

    private readonly ShimOptions _options = options with { DefinesPickCommand = !shell.Reserves(options.PickCommand) };

    private Language Language => shell.Language;

    private string Home => shell.HomeFor(ThisProcess.Home);

    /// <summary>The file in the folder of <c>bm setup</c> that the block loads.</summary>
    public static string PathIn(string folder, Shell shell) => $"{folder}/bookmarks.{shell.Extension}";

    /// <summary>A shell that cannot have the chosen name gets the default one. The stamp comes last, and so shows that all were written.</summary>
    public static void InstallAll(ShimOptions options, string folder)
    {
        foreach (var shell in Shell.All)
            new Shim(shell, options.ObjectionOf(shell) is null ? options : options.WithDefaultCommand()).Install(folder);
        new ProgramStamp(folder).Write(options.Program);
    }

    /// <summary>What <c>bm init</c> prints.</summary>
    public string Text() => TemplateWith(Values(folder: null)).Render("init")!;

    /// <summary>Writes what <c>bm setup</c> keeps. The template "rest" gets a file of its own, which is named by its content.</summary>
    public void Install(string folder)
    {
        var values = Values(folder);
        var template = TemplateWith(values);
        if (template.Render("rest") is { } rest)
        {
            var file = $"{folder}/rest-{RawText.Hash(RawText.Encode(rest)):x16}.{shell.Extension}";
            SetupFiles.Write(file, rest);
            values["REST_FILE"] = Language.QuotePath(file, Home);

            var earlier = Directory.GetFiles(folder, $"rest-*.{shell.Extension}").Where(other => Path.GetFileName(other) != PathText.Name(file));
            foreach (var other in earlier.OrderByDescending(File.GetLastWriteTimeUtc).Skip(EarlierFilesKept))
                File.Delete(other);
        }

        var hasChanged = SetupFiles.Write(PathIn(folder, shell), template.Render("init")!);
        shell.Compile?.Invoke(PathIn(folder, shell), hasChanged);
        if (shell.Cache is not null && _options.Location is { } location)
            new ShellCache(shell, $"{folder}/locations.{shell.Extension}").Put(location.Key, location.Assignments(Language));
    }

    private static Holes ValuesOf(ShimCommand command) => new()
    {
        ["NAME"] = command.Name,
        ["VERB"] = command.Verb,
        ["RUNNER"] = command.ChangesDirectory ? "__bm_jump" : "__bm_run",
        ["MOVES"] = command.ChangesDirectory,
        ["IS_SHORT"] = command.IsShort,
        ["IF_FREE"] = command.OnlyIfFree,
    };

    private Template TemplateWith(Holes values) => new(shell, values, shell == Shell.PowerShell ? Quoting.PowerShellAscii : Language.Literal);

    /// <param name="folder">Null for <c>bm init</c>.</param>
    private Holes Values(string? folder)
    {
        string Key(Hotkey? key) => key is null ? "" : shell.FormatKey(key);
        string Words(IEnumerable<string> words) => string.Join(' ', words.Select(Language.Literal));

        var commands = _options.Commands().ToList();
        var besideCd = commands.FindAll(command => command.Name != "cd");
        var location = _options.Location;
        return new Holes
        {
            ["INSTALLED"] = folder is not null,
            ["FOLDER"] = folder is null ? "" : Language.QuotePath(folder, Home),
            ["WINDOWS"] = PathText.Rules.HasDrives,
            ["TOO_OLD"] = folder is null && shell.IsTooOld(),
            ["EXE"] = Language.SpellPath(_options.Program),
            ["BYPASS"] = shell.Bypass,
            ["MODULE"] = shell == Shell.PowerShell ? PathText.ToNative(PowerShellModule.Unpack(folder) ?? "") : "",
            ["STAND_IN"] = _options.IsStandIn,
            ["INIT_COMMAND"] = _options.IsStandIn ? "zoxide init" : "bm init",
            ["RECORDS"] = _options.RecordsVisits,
            ["PREVIEWS"] = _options.Previews,
            ["NAMES_DIRECTORIES"] = _options.NamesDirectories,
            ["FLAGS"] = Words(_options.Flags()),
            ["FLAG_LINE"] = string.Join(' ', _options.Flags()),

            ["MAIN"] = _options.Command,
            ["TAKES_CD"] = _options.TakesCd,
            ["COMMANDS"] = besideCd.Select(ValuesOf),
            ["FORCED"] = besideCd.Where(command => command is { IsShort: true, OnlyIfFree: false }).Select(ValuesOf),
            ["MAIN_NAMES"] = Words(besideCd.Where(command => !command.IsShort).Select(command => command.Name)),
            ["NAMES"] = Words(commands.Select(command => command.Name).Prepend("bm")),
            ["COMMAND_TABLE"] = string.Join(';', commands.Select(command => command.TableRow).Concat(_options.IsStandIn ? ZoxideRows : [])),

            ["KEY"] = Key(_options.Key),
            ["KEY_NAME"] = $"{_options.Key}",
            ["SECOND_KEY"] = Key(_options.SecondKey),
            ["VI_KEY"] = Key(_options.Key?.InViMode),
            ["VI_KEY_NAME"] = $"{_options.Key?.InViMode}",
            ["KEY_CHOSEN"] = _options.KeyIsChosen,
            ["WANTED_KEYS"] = Words(WantedKey.Words(WantedKey.All(_options, shell), shell)),

            ["LOCATION_VARIABLES"] = ShellLocation.Variables.Prepend("HOME").Select(name => new Holes { ["NAME"] = name }),
            ["LOCATION"] = location is null || shell.Cache is null ? "" : ShellCache.Entry(shell, location.Key, location.Assignments(Language)),
            ["LOCATION_KEY"] = location?.Key ?? "",
            ["DATA"] = location?.Data ?? "",
            ["STORE"] = location?.Store ?? "",
            ["CONFIG"] = location?.Config ?? "",
        };
    }
}
