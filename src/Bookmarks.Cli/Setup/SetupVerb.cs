using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The part of installing that is the same for both installers, the archive and the dotnet tool.</summary>
internal sealed class SetupVerb : ShimVerb
{
    private readonly Option<string> _prefix;
    private readonly Option<bool> _noModifyRc;
    private readonly Option<bool> _remove;

    public SetupVerb()
        : base("setup", "", "Write the shims to files, and load them from the rc file of each installed shell")
    {
        _prefix = Value("--prefix", "DIR", "keep the files in DIR/lib/bookmarks; by default where bm is installed, or ~/.local", ArgumentKind.Folder);
        _noModifyRc = Flag("--no-modify-rc", "only print the lines to add");
        _remove = Flag("--remove", "take it all out again; your data stays");
    }

    public override IReadOnlyList<(string, string)> Examples =>
    [
        ("bm setup --force-short", "change one choice; upgrades keep it"),
        ("bm setup --cmd cd --key ctrl-g", "with --cmd, what is not given goes back to the default"),
    ];

    /// <summary>Null unless an installer put this program in place.</summary>
    private static string? InstalledPrefix => ThisProcess.Executable.Split("/lib/bookmarks/") is [var prefix, _] ? prefix + "/" : null;

    protected override int Run(string[] operands, ParseResult flags, DaemonClient client)
    {
        var home = ThisProcess.Home;
        if (client.Locations.IsGuest)
            throw new BookmarksException($"will not put root's files in another user's home: {home}; run this without sudo");

        var prefix = PathText.Resolve(ThisProcess.Directory, flags.GetValue(_prefix) ?? InstalledPrefix ?? home + "/.local");
        var folder = PathText.Join(prefix, "lib/bookmarks/shell");
        var blocks = new RcBlocks(home, client.Locations.Data + "/rc-copies", modify: !flags.GetValue(_noModifyRc));
        if (flags.GetValue(_remove))
        {
            Remove(folder, blocks, home);
        }
        else
        {
            var choicesFile = folder + "/flags";
            var shim = ShimFrom(flags, () => SavedChoices.Read(choicesFile));
            var isFirstRun = !File.Exists(choicesFile);
            Directory.CreateDirectory(folder);
            var choicesChanged = SetupFiles.Write(choicesFile, SavedChoices.Format(shim));
            WriteShims(shim with { Location = LocateVerb.TryPrepare(client) }, folder);
            Hook(folder, FolderForPath(prefix), blocks, home);
            if (choicesChanged || blocks.AnyIsNew)
                Welcome.PrintCommands(shim, home, blocks.NeedsEditing);
            if (isFirstRun)
                Welcome.PrintFirstRunNotes(shim, home);
        }

        return blocks.AllWentWell ? ExitStatus.Done : ExitStatus.Failure;
    }

    /// <summary>The folder that the block must put on PATH; null if bm is on PATH by other means, as a dotnet tool is.</summary>
    private static string? FolderForPath(string prefix)
    {
        if (!OperatingSystem.IsWindows() && File.Exists($"{prefix}/bin/bm"))
            return $"{prefix}/bin";
        if (InstalledPrefix is null && SearchPath.Find("bm") is not null)
            return null;
        return PathText.Parent(ThisProcess.Executable);
    }

    private static void WriteShims(ShimOptions shim, string folder)
    {
        foreach (var shell in Shell.All)
            shell.Install(shell.Reserved.FitOrRename(shim with { Executable = "bm" }, shell), folder);
    }

    private static void Hook(string folder, string? bin, RcBlocks blocks, string home)
    {
        foreach (var shell in Shell.All.Where(shell => shell.ShouldBeHooked(home)))
        {
            foreach (var rc in shell.RcPaths(home))
                blocks.Put(shell, rc, RcFile.Block(shell, rc, shell.ShimPath(folder), bin, home));
        }

        blocks.Report();
    }

    private static void Remove(string folder, RcBlocks blocks, string home)
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        foreach (var (shell, rc) in Shell.All.SelectMany(shell => shell.PossibleRcPaths(home).Select(rc => (shell, rc))))
            blocks.TakeOut(shell, rc);
        blocks.Report();
    }
}
