using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The messages that <c>bm setup</c> ends with. A run that changes nothing prints none of them.</summary>
internal static class Welcome
{
    /// <param name="afterEditing">Whether the user must first add a block by hand.</param>
    public static void PrintCommands(ShimOptions shim, string home, bool afterEditing)
    {
        var shell = SureToWork(shim, IsHidden(home));
        Output.Line(afterEditing ? "\nThen open a new shell, and try:" : "\nOpen a new shell, and try:");
        Table.Print(FirstSteps(shell, home).Select(entry => new Cell[] { "  " + entry.Line, entry.Effect }));

        var mayHaveShortNames = shim.ShortNames == ShortNames.WhereFree;
        var mayHaveKey = shim.Key is not null && shell.Key is null;
        var extras = (mayHaveShortNames, mayHaveKey) switch
        {
            (true, true) => "the one-letter commands and the picker's key, where they are free",
            (true, false) => "the one-letter commands, where they are free",
            (false, true) => "the picker's key, if it is free",
            (false, false) => null,
        };
        if (extras is not null)
            Output.Line(shell.Reword($"\nIn that shell, 'bm --help' also shows {extras}."));
    }

    /// <summary>Lines that work in this home, in this order, and leave nothing behind.</summary>
    public static IEnumerable<(string Line, string Effect)> FirstSteps(ShellCommandNames shell, string home)
    {
        using var disk = new DiskProbe();
        var children = disk.Folders(home);
        var folder = children.Find(name => name.All(char.IsAsciiLetter)) ?? "..";
        var name = children.Contains("demo", StringComparer.OrdinalIgnoreCase) ? "demo-mark" : "demo";
        yield return ($"{shell.Jump} {folder}", "go to a folder; a few letters of any name will do");
        yield return ($"{shell.Save} {name}", $"save it as the bookmark '{name}'");
        if (shell.Pick is not null)
            yield return (shell.Pick, "choose a folder from a list");
        yield return (shell.GoTo(name), "go back to the bookmark");
        yield return ($"{shell.Delete} {name}", "delete the bookmark");
    }

    /// <summary>By default, Windows PowerShell runs no script, and so no profile.</summary>
    public static void PrintPolicyAdvice(string home)
    {
        var shell = SearchPath.Find(Shell.WindowsPowerShell.Executable);
        var policy = shell is null ? null : Processes.OutputOf(shell, ["-NoProfile", "-Command", "$env:PSExecutionPolicyPreference = ''; Get-ExecutionPolicy"], home);
        if (policy?.Trim() is "RemoteSigned" or "Unrestricted" or "Bypass")
            return;
        Output.Line("\nIf Windows PowerShell says that running scripts is disabled, allow your own there, once:");
        Output.Line("  Set-ExecutionPolicy -Scope CurrentUser RemoteSigned");
    }

    /// <summary>What would still be true at every later run, and so is said only at the first.</summary>
    public static void PrintFirstRunNotes(ShimOptions shim, string home)
    {
        var tools = string.Join(", ", ImportSource.Discover(home).Select(data => data.Source.Name).Distinct());
        if (tools != "")
            Output.Line(SureToWork(shim, IsHidden(home)).Reword($"\nFound data of {tools}: 'bm import' brings it in."));
    }

    /// <summary>The names and key that the shim takes even if they are in use. Only a running shell knows which others are free.</summary>
    public static ShellCommandNames SureToWork(ShimOptions shim, bool bmMayBeHidden)
    {
        var shortNames = shim.ShortNames == ShortNames.Forced ? string.Join(' ', ShellCommandNames.ShortNames) : "";
        var pick = Shell.All.Any(shell => shell.Reserves(shim.PickCommand)) ? "" : shim.PickCommand;
        var keyWorksInEveryMode = shim.KeyIsChosen && shim.Key == shim.Key?.InViMode;
        return new ShellCommandNames(
            $"{shim.Command} {pick} {shortNames}",
            clashes: bmMayBeHidden ? $"{Clash.Program}" : "",
            key: keyWorksInEveryMode ? $"{shim.Key}" : null,
            bypass: Shell.Here?.Bypass ?? Shell.UsualBypass);
    }

    /// <summary>Whether another command hides bm. A shim reports that; without one, look for oh-my-bash, which defines a function bm.</summary>
    private static bool IsHidden(string home) => LegacyShims.IsFirstReleaseOrAbsent
        ? Shell.Bash.FilesFor(home).ToHook.Any(LoadsOhMyBash)
        : ShellCommandNames.Here.Clashes.Contains(Clash.Program);

    private static bool LoadsOhMyBash(string rc)
    {
        var text = "";
        Files.Try(() => text = File.ReadAllText(rc));
        return text.Contains("oh-my-bash.sh");
    }
}
