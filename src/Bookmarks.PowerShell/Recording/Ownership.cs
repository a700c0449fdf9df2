using System.Runtime.InteropServices;
using System.Text;

namespace Bookmarks.PowerShell;

/// <summary>Checks who owns the store, which .NET cannot tell. A root shell may have kept a user's HOME, and must write nothing there.</summary>
internal static class Ownership
{
    private const int CurrentDirectory = -100;
    private const uint WantOwner = 0x8;
    private const int StatusBytes = 256;
    private const int OwnerOffset = 20;

    /// <summary>False also if the owner cannot be determined here; the caller then asks bm.</summary>
    public static bool IsSurelyMine(string folder)
    {
        if (!Directory.Exists(folder))
            return false;
        if (OperatingSystem.IsWindows())
            return true;

        try
        {
            // Outside Linux, only root has to be ruled out: permissions keep anyone else out of another user's store.
            return OperatingSystem.IsLinux() ? IsOwnedOnLinux(folder) : UserId() != 0;
        }
        catch (TypeLoadException)
        {
            // This C library lacks the call.
            return false;
        }
    }

    private static bool IsOwnedOnLinux(string folder)
    {
        var status = new byte[StatusBytes];
        return Statx(CurrentDirectory, Encoding.UTF8.GetBytes(folder + "\0"), 0, WantOwner, status) == 0
            && BitConverter.ToUInt32(status, OwnerOffset) == UserId();
    }

    [DllImport("libc", EntryPoint = "geteuid")]
    private static extern uint UserId();

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int directory, byte[] path, int flags, uint mask, [Out] byte[] status);
}
