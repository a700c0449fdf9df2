using Bookmarks.Core;
using static Bookmarks.Platform.LinuxCalls;

namespace Bookmarks.Platform;

/// <summary>Questions about paths and processes that only Linux can answer.</summary>
internal static class Linux
{
    /// <summary>AT_EXECFN.</summary>
    private const uint ExecutedFileName = 31;

    /// <summary>PR_SET_THP_DISABLE.</summary>
    private const int SetHugePagesDisabled = 41;

    private const uint FuseType = 0x65735546;

    /// <summary>NFS, SMB, CIFS, SMB2, AFS (two kinds), Ceph, 9P, Lustre, GPFS, GFS2, OCFS2 and BeeGFS.</summary>
    private static readonly uint[] NetworkTypes =
    [
        0x6969, 0x517B, 0xFF534D42, 0xFE534D42, 0x5346414F, 0x6B414653, 0x00C36400,
        0x01021997, 0x0BD00BD0, 0x47504653, 0x01161970, 0x7461636F, 0x19830326,
    ];

    /// <summary>
    /// Answers from the kernel's dentry cache alone, so it cannot block on a hung mount. Null if the path is not cached, on
    /// kernels before 5.12, and for a mount point, which stays cached after its server has died.
    /// </summary>
    public static Presence? CheckCached(string path)
    {
        var fd = OpenCached(path);
        if (fd < 0)
            return Libc.Errno is Libc.NoEntry or Libc.NotDirectory ? Presence.Missing : null;

        var isKnown = TryStatx(fd, WantType, out var status) && status.IsMountPoint != true;
        _ = Libc.Close(fd);
        if (!isKnown)
            return null;
        return status.IsDirectory ? Presence.Directory : Presence.File;
    }

    /// <summary>Unix nanoseconds; null if the path is missing or its file system keeps no birth times.</summary>
    public static long? BirthTime(string path) => TryStatx(path, flags: 0, WantBirthTime, out var status) ? status.BirthTime : null;

    public static bool IsNetwork(string directory)
    {
        if (StatFileSystem(Libc.Text(directory), out var status) != 0)
            return false;
        if (status.Type == FuseType)
            return Files.FormatOf(directory) is "fuse.sshfs" or "fuse.glusterfs" or "fuse.rclone" or "fuse.ceph-fuse";
        return NetworkTypes.Contains(status.Type);
    }

    /// <summary>The last arguments of this process, byte for byte. The runtime's copy has lost the bytes that are not UTF-8.</summary>
    public static string[] Arguments(int count) =>
        [.. RawText.Decode(File.ReadAllBytes("/proc/self/cmdline")).Split('\0').SkipLast(1).TakeLast(count)];

    /// <summary>Null if the process is not visible in /proc, or its command line is longer than a page.</summary>
    public static string[]? CommandLine(int pid)
    {
        var fd = Open($"/proc/{pid}/cmdline", Libc.ReadOnly);
        if (fd < 0)
            return null;

        Span<byte> page = stackalloc byte[4096];
        var length = (int)Libc.Read(fd, page, page.Length);
        _ = Libc.Close(fd);
        return length > 0 && length < page.Length ? RawText.Decode(page[..length]).TrimEnd('\0').Split('\0') : null;
    }

    /// <summary>The path that was passed to exec, with symlinks unresolved.</summary>
    public static unsafe string StartedAs() => Libc.Text((byte*)AuxiliaryValue(ExecutedFileName)) ?? "";

    public static void DisableHugePages() => _ = ControlProcess(SetHugePagesDisabled, 1, 0, 0, 0);

    public static bool ReadsPrivateFile(int pid)
    {
        const int accessMode = 3;
        const string label = "flags:";
        bool IsPrivateInput(string fd)
        {
            var line = File.ReadLines($"/proc/{pid}/fdinfo/{fd}").First(text => text.StartsWith(label, StringComparison.Ordinal));
            var flags = Convert.ToInt32(line[label.Length..].Trim(), fromBase: 8);
            return (flags & (accessMode | Libc.CloseOnExec)) == Libc.CloseOnExec;
        }

        var found = false;
        Files.Try(() => found = Directory.EnumerateFileSystemEntries($"/proc/{pid}/fd")
            .Any(link => FileStamp.Of(link).IsFile && IsPrivateInput(Path.GetFileName(link))));
        return found;
    }

    /// <summary>False also for a process that is not visible in /proc, such as one in another pid namespace.</summary>
    public static bool SharesMountNamespace(int pid)
    {
        var ours = FileStamp.Of("/proc/self/ns/mnt");
        return !ours.Exists || ours.IsSameFile(FileStamp.Of($"/proc/{pid}/ns/mnt"));
    }

    /// <summary>Compares the first mount of each, whose id is unique to its namespace. Only root may look at /proc/1/ns.</summary>
    public static bool HasMountsOfInit()
    {
        var isSame = false;
        Files.Try(() => isSame = FirstMount("self") == FirstMount("1"));
        return isSame;

        static string? FirstMount(string process) => File.ReadLines($"/proc/{process}/mountinfo").FirstOrDefault();
    }
}
