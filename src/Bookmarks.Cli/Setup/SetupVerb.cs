using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>All of installing but building or unpacking the program, which the installers do.</summary>
internal sealed class SetupVerb : VerbWithShimFlags
{
    private readonly Flag _prefix;
    private readonly Flag _noModifyRc;
    private readonly Flag _remove;
    private readonly Flag _install;
    private readonly Flag _asZoxide;

    public SetupVerb()
        : base("setup", "", "Write the shell code to files, and load it from the rc file of each installed shell")
    {
        _prefix = Value("--prefix", "DIR", "keep the files in DIR/lib/bookmarks; by default where bm is installed, or ~/.local", ArgumentKind.Folder);
        _noModifyRc = Flag("--no-modify-rc", "only print the lines to add");
        _remove = Flag("--remove", "take it all out again; your data stays");
        _install = Flag("--install", "first copy this program to DIR, with its man page");
        _asZoxide = Flag("--as-zoxide", "with --install: also under the name zoxide, for editors and file managers that call it");
    }

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("bm setup --force-short", "change one choice; upgrades keep it"),
        ("bm setup --cmd cd --key ctrl-g", "with --cmd, what is not given goes back to the default"),
    ];

    /// <returns>Whether every rc file could be changed.</returns>
    public static bool Remove(Installation installation, Locations locations, bool modify)
    {
        var folder = SetupFolder.For(installation.Prefix, locations.Home);
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);

        var blocks = new RcBlocks(locations, modify);
        foreach (var shell in Shell.All)
            Array.ForEach(shell.FilesFor(locations.Home).Possible, rc => blocks.TakeOut(shell, rc));
        blocks.Report();
        return blocks.AllWentWell;
    }

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        if (flags.Has(_install) && flags.Has(_remove))
            throw Misuse("flags do not combine: --install and --remove");
        if (flags.Has(_asZoxide) && !flags.Has(_install))
            throw Misuse("--as-zoxide needs --install");

        var home = client.Locations.Home;
        var installation = Installation.At(flags.Value(_prefix), client.Locations);
        var modify = !flags.Has(_noModifyRc);
        if (flags.Has(_remove))
            return Remove(installation, client.Locations, modify) ? ExitStatus.Done : ExitStatus.Failure;

        var folder = SetupFolder.For(installation.Prefix, home);
        var choicesFile = SavedChoices.PathIn(folder);
        var shim = ShimFrom(flags, () => SavedChoices.Read(choicesFile));
        if (flags.Has(_install))
            Install(installation, flags.Has(_asZoxide), client.Locations);

        var isFirstRun = !File.Exists(choicesFile);
        SetupFolder.Claim(folder, home);
        var choicesChanged = SetupFiles.Write(choicesFile, SavedChoices.Format(shim));
        var bin = FolderForPath(installation);
        var program = bin is null ? null : $"{bin}/{PathText.Name(installation.Program)}";
        var blocks = new RcBlocks(client.Locations, modify);
        Shim.InstallAll(shim with { Location = LocateVerb.TryPrepare(client), Executable = program }, folder);
        var hooked = Hook(shim, folder, bin, blocks, home);
        if (hooked.Count == 0)
            Output.Line("No shell was found to set up. 'bm init --help' has the line to put in each shell's start-up file.");
        else if (choicesChanged || blocks.AnyIsNew)
            Welcome.PrintCommands(shim, home, blocks.NeedsEditing);
        if (blocks.AnyIsNew && hooked.Contains(Shell.WindowsPowerShell))
            Welcome.PrintPolicyAdvice(home);
        if (isFirstRun)
            Welcome.PrintFirstRunNotes(shim, home);
        return blocks.AllWentWell ? ExitStatus.Done : ExitStatus.Failure;
    }

    private static void Install(Installation installation, bool asZoxide, Locations locations)
    {
        var hasChanged = installation.Install(asZoxide, locations);

        // On Windows the daemon's own file was moved aside, so it sees no change.
        if (hasChanged && OperatingSystem.IsWindows())
            DaemonVerb.Stop(locations);

        var command = Printable.Escape(PathText.ToNative(installation.Command));
        Output.Line(hasChanged ? $"Installed bm {Release.Version} as {command}" : $"bm {Release.Version} is already installed as {command}");
        if (asZoxide)
            Output.Line("The command zoxide beside it now runs bm");
    }

    /// <summary>The folder that the block must put on PATH; null if bm is on PATH by other means, as a package is.</summary>
    private static string? FolderForPath(Installation installation)
    {
        if (File.Exists(installation.Command))
            return installation.Commands;
        return SearchPath.Find("bm") is null ? PathText.Parent(ThisProcess.Executable) : null;
    }

    /// <returns>The shells that have a block, or for which one was printed.</returns>
    private static List<Shell> Hook(ShimOptions shim, string folder, string? bin, RcBlocks blocks, string home)
    {
        List<Shell> hooked = [];
        foreach (var shell in Shell.All)
        {
            if (shell.FilesFor(home) is not { ToHook: [_, ..] } files || !shell.IsInUse(files))
                continue;

            TellObjection(shell, shim);
            hooked.Add(shell);
            foreach (var rc in files.ToHook)
                blocks.Put(shell, rc, RcFile.Block(shell, rc, Shim.PathIn(folder, shell), bin, home));
        }

        blocks.Report();
        return hooked;
    }
}
