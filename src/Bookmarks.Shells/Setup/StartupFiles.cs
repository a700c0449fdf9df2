using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>The start-up files of one shell.</summary>
/// <param name="ToHook">Those that get the block of <c>bm setup</c>. The one that a new terminal reads comes first.</param>
/// <param name="Possible">All that may hold a block, also of an earlier release.</param>
public sealed record StartupFiles(string[] ToHook, string[] Possible)
{
    private const string Profile = ".profile";
    private const string PowerShellProfile = "Microsoft.PowerShell_profile.ps1";

    public static bool IsProfile(string file) => PathText.Name(file) == Profile;

    public static bool IsLoginShell(params string[] names) => ThisProcess.Variable("SHELL") is { } path && names.Contains(PathText.Name(path));

    /// <summary>The first file that is there, or else the first.</summary>
    public static StartupFiles FirstOf(params string[] files) => new([Array.Find(files, File.Exists) ?? files[0]], files);

    /// <param name="terminalsLogIn">Whether terminals start a login shell, as those of macOS and Git Bash do. It never reads .bashrc.</param>
    public static StartupFiles Bash(string home, bool terminalsLogIn)
    {
        var bashrc = $"{home}/.bashrc";
        var login = FirstOf($"{home}/.bash_profile", $"{home}/.bash_login", $"{home}/{Profile}");
        string[] toHook = terminalsLogIn ? [.. login.ToHook, .. new[] { bashrc }.Where(File.Exists)] : [bashrc];
        return new StartupFiles(toHook, [.. login.Possible, bashrc]);
    }

    public static StartupFiles Zsh(string home)
    {
        // Only zsh can tell: .zshenv may set ZDOTDIR without exporting it. The NUL separates the answer from whatever that file prints.
        var printed = SearchPath.Find("zsh") is { } zsh ? Processes.OutputOf(zsh, ["-c", @"printf '\0%s\0' ""${ZDOTDIR-}"""], home) : null;
        var told = printed?.Split('\0') is [.., var value, _] && PathText.IsAbsolute(value) ? PathText.Tidy(value) : null;
        var inherited = Locations.Base("ZDOTDIR");
        var folder = told ?? inherited ?? home;

        // An editor's terminal points ZDOTDIR at a temporary folder of its own, and names the user's in USER_ZDOTDIR.
        if (folder == inherited)
            folder = Locations.Base("USER_ZDOTDIR") ?? folder;
        return new StartupFiles([folder + "/.zshrc"], [.. new[] { folder, inherited ?? home, home }.Distinct().Select(each => each + "/.zshrc")]);
    }

    /// <summary>Whether Windows has a bash that reads the user's Windows home, given where PATH has bash.exe and git.exe.</summary>
    public static bool HasOwnBash(string? bash, string? git) =>
        (bash is not null && PathText.Name(PathText.Parent(bash)!).ToLowerInvariant() is not ("system32" or "windowsapps"))
        || (git is not null && File.Exists(PathText.Resolve(git, "../../bin/bash.exe")));

    public static StartupFiles PowerShell(string home) =>
        OperatingSystem.IsWindows() ? InDocuments("PowerShell") : FirstOf($"{Locations.ConfigHome(home)}/powershell/{PowerShellProfile}");

    public static StartupFiles InDocuments(string folder) =>
        FirstOf(PathText.Resolve(Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments), $"{folder}/{PowerShellProfile}"));

    public static StartupFiles Nushell(string home) =>
        FirstOf($"{ConfigHome(home, OperatingSystem.IsMacOS() ? "Library/Application Support" : ".config")}/nushell/config.nu");

    /// <summary>If ~/.elvish/rc.elv exists, 0.19 reads only that file, and 0.21 never does. So both get the block.</summary>
    public static StartupFiles Elvish(string home)
    {
        string[] both = [$"{home}/.elvish/rc.elv", $"{ConfigHome(home, ".config")}/elvish/rc.elv"];
        return new StartupFiles(File.Exists(both[0]) ? both : both[1..], both);
    }

    /// <param name="names">The files that only this shell reads.</param>
    /// <param name="usual">The file that it reads by default.</param>
    public static StartupFiles Posix(string home, string[] programs, string[] names, string usual)
    {
        // ENV names the file that the login shell reads when it is interactive. One outside home is the system's.
        var files = names.Select(name => $"{home}/{name}").ToList();
        if (IsLoginShell(programs) && Locations.Base("ENV") is { } named && PathText.IsBelow(named, home))
            files.Insert(0, named);

        // A file holds only one block, and on macOS bash may use .profile.
        string[] chosen = [files.Find(File.Exists) ?? $"{home}/{usual}"];
        return new StartupFiles([.. chosen.Except(Shell.Bash.Startup(home).ToHook)], [.. files.Union(chosen).Union([$"{home}/{usual}"])]);
    }

    private static string ConfigHome(string home, string onUnix) =>
        Locations.Base("XDG_CONFIG_HOME") ?? $"{home}/{(OperatingSystem.IsWindows() ? "AppData/Roaming" : onUnix)}";
}
