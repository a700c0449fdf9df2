using System.Management.Automation;

namespace Bookmarks.PowerShell;

/// <summary>Paths that only PowerShell understands: on a PowerShell drive, with a provider's name, or with backslashes on Unix.</summary>
internal static class DrivePaths
{
    private const string FileSystem = "FileSystem";

    /// <summary>Whether Set-Location would go there by itself.</summary>
    public static bool IsReachable(Session session, string path)
    {
        try
        {
            return path is "" or "-" or "+" || session.Engine.InvokeProvider.Item.IsContainer(path);
        }
        catch (Exception e) when (IsPathError(e))
        {
            return false;
        }
    }

    /// <summary>
    /// The path of <c>j PATH</c> or <c>j -p PATH</c> if it is on a PowerShell drive. Set-Location gets it directly, because bm's answer
    /// would leave that drive.
    /// </summary>
    public static string? ForSetLocation(Session session, List<string> arguments)
    {
        var isPlainJump = arguments[0] == "jump" && (arguments.Count == 2 || (arguments.Count == 3 && arguments[1] is "-p" or "--push"));
        var path = arguments[^1];
        var needsDrive = isPlainJump && (IsQualified(session, path) || (IsRelative(path) && IsOnPowerShellDrive(session)));
        return needsDrive && IsReachable(session, WildcardPattern.Escape(path)) ? path : null;
    }

    /// <summary>The arguments, with PowerShell-only paths converted to file system paths.</summary>
    public static List<string> ForBm(Session session, List<string> arguments)
    {
        var takesOnlyPaths = arguments[0] is "jump" or "pick";
        var converted = new List<string>();
        foreach (var argument in arguments)
        {
            if (IsQualified(session, argument))
                converted.Add(OnDisk(session, argument) ?? argument);
            else if (!OperatingSystem.IsWindows() && (takesOnlyPaths || IsRelative(argument)))
                converted.Add(argument.Replace('\\', '/'));
            else
                converted.Add(argument);
        }

        return converted;
    }

    /// <summary>The words of a jump, as bm would get them. Null if one may be on a PowerShell drive, since a provider would have to run.</summary>
    public static List<string>? ForPreview(Session session, List<string> words)
    {
        var mayNameDrive = words.Exists(word => word.Contains(':', StringComparison.Ordinal) && !Path.IsPathFullyQualified(word));
        if (mayNameDrive || (words.Exists(IsRelative) && IsOnPowerShellDrive(session)))
            return null;
        return OperatingSystem.IsWindows() ? words : words.ConvertAll(word => word.Replace('\\', '/'));
    }

    private static bool IsPathError(Exception e) =>
        e is RuntimeException and not PipelineStoppedException || e is ArgumentException or NotSupportedException;

    private static bool IsRelative(string path) => path.Replace('\\', '/').Split('/')[0] is "." or "..";

    /// <summary>Whether the drive exists only in PowerShell, unlike / or C:\.</summary>
    private static bool IsPowerShellDrive(PSDriveInfo? drive) =>
        drive is null || drive.Provider.Name != FileSystem || !drive.Root.StartsWith(drive.Name, StringComparison.OrdinalIgnoreCase);

    private static bool IsOnPowerShellDrive(Session session) => IsPowerShellDrive(session.Engine.SessionState.Path.CurrentLocation.Drive);

    private static bool IsQualified(Session session, string path) =>
        path.Contains(':', StringComparison.Ordinal) && (path.Contains("::", StringComparison.Ordinal) || NamesPowerShellDrive(session, path));

    private static bool NamesPowerShellDrive(Session session, string path)
    {
        var name = path[..path.IndexOf(':', StringComparison.Ordinal)];
        var drives = session.Engine.SessionState.Drive.GetAll();
        return drives.Any(drive => drive.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && IsPowerShellDrive(drive));
    }

    private static string? OnDisk(Session session, string path)
    {
        try
        {
            var onDisk = session.Engine.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == FileSystem ? onDisk : null;
        }
        catch (Exception e) when (IsPathError(e))
        {
            return null;
        }
    }
}
