using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The last words of <c>bm setup</c>.</summary>
internal static class Welcome
{
    public static void Print(ShimOptions shim, string home)
    {
        var shell = SureToWork(shim, IsHidden(home));
        Output.Line("\nOpen a new shell, and try:");
        Table.Print(Help.InTheShell(shell).Select(entry => new Cell[] { "  " + entry.Line, entry.Effect }));
        if (shim.ShortNames == ShortNames.WhereFree)
            Output.Line(shell.Reword("\nThere, 'bm --help' shows the one-letter commands and the key that your shell has room for."));
        if (ImportSource.Discover(home) is [_, ..] found)
        {
            var tools = string.Join(", ", found.Select(data => data.Source.Name));
            Output.Line(shell.Reword($"\nFound data of {tools}: 'bm import' brings it in."));
        }
    }

    /// <summary>Only a shell that has read its rc file knows what is free, so this has just what is taken regardless.</summary>
    public static ShellCommandNames SureToWork(ShimOptions shim, bool bmMayBeHidden)
    {
        var shortNames = shim.ShortNames == ShortNames.Forced ? string.Join(' ', ShellCommandNames.ShortNames) : "";
        var keyWorksInEveryMode = shim.KeyIsChosen && shim.Key == shim.Key?.InViMode;
        return new ShellCommandNames(
            $"{shim.Command} {shim.Command}i {shortNames}",
            clashes: bmMayBeHidden ? $"{Clash.Program}" : "",
            key: keyWorksInEveryMode ? $"{shim.Key}" : null,
            bypass: Shell.Here?.Bypass ?? Shell.UsualBypass);
    }

    /// <summary>A shim has looked. Before there is one, the known case is oh-my-bash, which defines a function of our name.</summary>
    private static bool IsHidden(string home) => LegacyShims.IsFirstReleaseOrAbsent
        ? Shell.Bash.RcPaths(home).Any(LoadsOhMyBash)
        : ShellCommandNames.Here.Clashes.Contains(Clash.Program);

    private static bool LoadsOhMyBash(string rc)
    {
        var text = "";
        Files.Try(() => text = File.ReadAllText(rc));
        return text.Contains("oh-my-bash.sh");
    }
}
