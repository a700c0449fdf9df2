using Bookmarks.Platform;

namespace Bookmarks.Tests.InProcess;

/// <summary>Our structs have hard-coded offsets. These tests compare what is read through them with the answers of stat(1).</summary>
public sealed class NativeLayoutTests : IDisposable
{
    /// <summary>Differs from the atime, the ctime and the birth time, so that reading a neighbouring field shows.</summary>
    private static readonly DateTime Mtime = DateTime.UnixEpoch.AddSeconds(1_234_567_890).AddTicks(1_234_567);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>If this fails after an SDK update, copy the new layout of FileStatus from the runtime's pal_io.h to Libc.Status.</summary>
    [Fact]
    public void The_stat_struct_of_the_runtime_has_the_expected_layout()
    {
        var file = _scratch.Write("file", "seven b");
        File.SetLastWriteTimeUtc(file, Mtime);

        // Root's user and group are both 0, which would hide a wrong offset.
        if (ThisProcess.UserId == 0)
            Machine.Run(Machine.Find("chown"), "1234:5678", file);

        Assert.Equal(0, Libc.Stat(Libc.Text(file), out var status));
        var times = $"{status.ModifiedSeconds}.{status.ModifiedNanoseconds:d9} {status.ChangedSeconds}.{status.ChangedNanoseconds:d9}";
        Assert.Equal(Stat("%f %u %s %d %i %.9Y %.9Z", file), $"{status.Mode:x} {status.Owner} {status.Size} {status.Device} {status.Inode} {times}");
    }

    [Fact]
    public void The_status_of_a_folder_agrees_with_stat()
    {
        var folder = _scratch.Dir("folder");
        Directory.SetLastWriteTimeUtc(folder, Mtime);

        Assert.True(LinuxFolderScanning.TryStatus(folder, followLink: false, out var status));
        Assert.Equal(Stat("%.9Y", folder).Replace(".", ""), $"{status?.Modified}");
    }

    [Fact]
    public void The_identity_of_a_folder_agrees_with_stat()
    {
        var folder = _scratch.Dir("folder");

        var (volume, inode, _) = FolderIdentities.Of(folder)!.Value;

        // stat prints the two halves of a file system's id in the opposite order. Without an id, the device number is used.
        var id = Convert.ToInt64(Machine.Run(Machine.Find("stat"), "-f", "-c", "%i", folder).Out.Trim(), 16);
        var device = Stat("%Hd %Ld", folder).Split(' ').Select(long.Parse).ToArray();
        Assert.Equal(id == 0 ? (device[0] << 32) | device[1] : long.RotateLeft(id, 32), volume);
        Assert.Equal(Stat("%i", folder), $"{inode}");
    }

    private static string Stat(string format, string path) => Machine.Run(Machine.Find("stat"), "-c", format, path).Out.Trim();
}
