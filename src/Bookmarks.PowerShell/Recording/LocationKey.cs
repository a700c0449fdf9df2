using System.Runtime.InteropServices;
using System.Text;

namespace Bookmarks.PowerShell;

/// <summary>All that a <see cref="Location"/> depends on, as one text. bm builds the same text in ShellLocation.cs.</summary>
internal static class LocationKey
{
    private const int LongestHostName = 256;

    private static readonly string Host = HostName();

    private static readonly string[] Variables = OperatingSystem.IsWindows()
        ? ["BM_DATA_DIR", "XDG_DATA_HOME", "BM_CONFIG", "XDG_CONFIG_HOME", "USERPROFILE", "LOCALAPPDATA"]
        : ["BM_DATA_DIR", "XDG_DATA_HOME", "BM_CONFIG", "XDG_CONFIG_HOME"];

    public static string OfThisShell()
    {
        var key = "bm1:" + Host + ":" + Environment.GetEnvironmentVariable("HOME");
        foreach (var name in Variables)
        {
            if (Environment.GetEnvironmentVariable(name) is { Length: > 0 } value)
                key += ":" + name + "=" + value;
        }

        return key;
    }

    /// <summary>On Unix, <see cref="Environment.MachineName"/> stops at the first dot, and bm uses the whole name.</summary>
    private static string HostName()
    {
        var name = new byte[LongestHostName + 1];
        try
        {
            if (!OperatingSystem.IsWindows() && GetHostName(name, LongestHostName) == 0)
                return Encoding.UTF8.GetString(name).TrimEnd('\0');
        }
        catch (TypeLoadException)
        {
            // The C library was not found. If the short name gives another key, that only costs one run of bm.
        }

        return Environment.MachineName;
    }

    [DllImport("libc", EntryPoint = "gethostname")]
    private static extern int GetHostName([Out] byte[] name, nuint length);
}
