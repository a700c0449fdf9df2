using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The message that <c>bm setup</c> ends with.</summary>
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

    /// <summary>The names and key that the shim takes even if they are in use. Only a running shell knows which others are free.</summary>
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

    /// <summary>Whether another command hides bm. A shim reports that; without one, look for oh-my-bash, which defines a function bm.</summary>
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
