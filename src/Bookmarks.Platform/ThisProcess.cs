using System.Runtime.InteropServices;
using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>The arguments, environment and working directory of this process, with bytes that are not UTF-8 preserved.</summary>
public static unsafe class ThisProcess
{
    public static PathRules PathRules =>
        OperatingSystem.IsWindows() ? PathRules.Windows : OperatingSystem.IsMacOS() ? PathRules.MacOS : PathRules.Linux;

    public static uint UserId => OperatingSystem.IsWindows() ? 0 : Libc.UserId();

    public static int ParentId => OperatingSystem.IsWindows() ? 0 : Libc.ParentId();

    public static string Executable => PathText.Tidy(Environment.ProcessPath!);

    /// <summary>The name that this process was started under, which for a link is not the executable's.</summary>
    public static string Name => Path.GetFileNameWithoutExtension(StartedAs()) ?? "";

    public static string Home =>
        PathText.Tidy(Variable(OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME") is { } home && PathText.IsAbsolute(home)
            ? home
            : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) is { Length: > 0 } known ? known : "/");

    /// <summary>The whole name, as shells report it. <see cref="Environment.MachineName"/> stops at the first dot.</summary>
    public static string HostName
    {
        get
        {
            const int Longest = 256;
            var name = stackalloc byte[Longest + 1];
            return OperatingSystem.IsWindows() || Libc.GetHostName(name, Longest) != 0 ? Environment.MachineName : Libc.Text(name)!;
        }
    }

    /// <summary>The logical working directory, with symlinks unresolved, even if it has been deleted.</summary>
    public static string Directory
    {
        get
        {
            var logical = Variable("PWD") is { } pwd && PathText.IsAbsolute(pwd) ? PathText.Tidy(pwd) : null;
            // Trust the PWD that a shim passes, even if a symlink in it now points elsewhere.
            if (logical is not null && Variable("BM_SHIM") is not null)
                return logical;
            var physical = PhysicalDirectory();
            return physical is null ? logical ?? "/"
                : logical is not null && (logical == physical || FileStamp.Of(logical).IsSameFile(FileStamp.Of("."))) ? logical
                : physical;
        }
    }

    /// <summary>Null when unset or empty.</summary>
    public static string? Variable(string name)
    {
        var value = Invocation.Current is { } invocation ? invocation.Variables.GetValueOrDefault(name) : OwnVariable(name);
        return value == "" ? null : value;
    }

    public static string[] Arguments(string[] decoded) =>
        OperatingSystem.IsLinux() && Array.Exists(decoded, argument => argument.Contains('\uFFFD')) ? Linux.Arguments(decoded.Length) : decoded;

    private static string? OwnVariable(string name) =>
        OperatingSystem.IsWindows() ? Environment.GetEnvironmentVariable(name) : Libc.Text(Libc.GetVariable(Libc.Text(name)));

    private static string? StartedAs()
    {
        if (OperatingSystem.IsWindows())
            return Environment.ProcessPath;
        return OperatingSystem.IsLinux() ? Linux.StartedAs() : Libc.Text(Libc.ProgramName());
    }

    private static string? PhysicalDirectory()
    {
        if (Invocation.Current is { } invocation)
            return invocation.Directory;
        if (OperatingSystem.IsWindows())
            return PathText.Tidy(Environment.CurrentDirectory);

        var path = Libc.GetDirectory(null, 0);
        var text = Libc.Text(path);
        NativeMemory.Free(path);
        return text;
    }
}
