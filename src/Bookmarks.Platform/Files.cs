using System.Runtime.InteropServices;
using Bookmarks.Core;
using Microsoft.Win32.SafeHandles;

namespace Bookmarks.Platform;

/// <summary>File operations that the base library lacks, or implements unsuitably.</summary>
public static class Files
{
    private const UnixFileMode PrivateFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode PrivateDirectory = PrivateFile | UnixFileMode.UserExecute;
    private const uint OpenToAll = 0b111_111_111;
    private const int SharingViolation = unchecked((int)0x80070020);

    public static bool IsFailure(Exception e) => e is IOException or UnauthorizedAccessException;

    /// <summary>Like <see cref="IsFailure"/>, plus the exceptions that the base library throws for a malformed path.</summary>
    public static bool IsFailureOfPath(Exception e) => IsFailure(e) || e is ArgumentException or NotSupportedException;

    /// <summary>Runs an action, and returns false instead of throwing if a file operation fails.</summary>
    public static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception e) when (IsFailure(e))
        {
            return false;
        }
    }

    /// <summary>Creates a directory that only its owner can access. An existing one has its mode changed only if it is empty.</summary>
    public static void CreatePrivateDirectory(string path)
    {
        if (OperatingSystem.IsWindows())
            AccessLists.CreatePrivateDirectory(path);
        else if (FileStamp.Of(path) is not { IsDirectory: true } stamp)
            Directory.CreateDirectory(path, PrivateDirectory);
        else if (!stamp.IsPrivate && !Directory.EnumerateFileSystemEntries(path).Any())
            File.SetUnixFileMode(path, PrivateDirectory);
    }

    /// <summary>Creates a directory and its parents, with names kept byte for byte.</summary>
    public static void CreateDirectories(string path)
    {
        foreach (var directory in PathText.SelfAndAncestors(path).TakeWhile(dir => !FileStamp.Of(dir).IsDirectory).Reverse())
        {
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(directory);
            else if (Libc.MakeDirectory(Libc.Text(directory), OpenToAll) != 0)
                throw new BookmarksException($"cannot create: {Libc.Error(directory).Message}");
        }
    }

    public static void MakePrivate(string path)
    {
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, Directory.Exists(path) ? PrivateDirectory : PrivateFile);
    }

    /// <summary>Opens a file that only its owner can read. <see cref="FileShare.None"/> also locks it.</summary>
    public static FileStream OpenPrivate(string path, FileMode mode, FileShare share = FileShare.ReadWrite)
    {
        var options = new FileStreamOptions { Mode = mode, Access = FileAccess.Write, Share = share, BufferSize = 0 };
        if (!OperatingSystem.IsWindows() && mode != FileMode.Open)
            options.UnixCreateMode = PrivateFile;
        return new FileStream(path, options);
    }

    /// <summary>Takes an exclusive lock that ends with this process, or returns null if another holds it.</summary>
    public static FileStream? TryLock(string path, FileMode mode = FileMode.OpenOrCreate)
    {
        try
        {
            return OpenPrivate(path, mode, FileShare.None);
        }
        catch (IOException e) when (OperatingSystem.IsWindows() ? e.HResult == SharingViolation : e.HResult == Libc.WouldBlock)
        {
            return null;
        }
    }

    /// <summary>Writes and fsyncs a file under a temporary name, for <see cref="Publish"/>.</summary>
    public static string Stage(string path, ReadOnlySpan<byte> content)
    {
        var staged = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            using var file = OpenPrivate(staged, FileMode.Create);
            file.Write(content);
            file.Flush(flushToDisk: true);
            return staged;
        }
        catch (IOException)
        {
            File.Delete(staged);
            throw;
        }
    }

    /// <summary>Renames a staged file into place atomically, then fsyncs the folder so that the rename survives a power cut.</summary>
    public static void Publish(string staged, string path)
    {
        File.Move(staged, path, overwrite: true);
        if (OperatingSystem.IsWindows())
            return;

        var folder = Descriptor.Open(PathText.Parent(path)!, Libc.ReadOnly);
        _ = Libc.Sync(folder);
        _ = Libc.Close(folder);
    }

    /// <summary>Opens for reading without the advisory lock that the base library takes, which would make writers fail.</summary>
    public static SafeFileHandle OpenUnlocked(string path) => OperatingSystem.IsWindows()
        ? File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete)
        : new SafeFileHandle(Descriptor.Open(path, Libc.ReadOnly), ownsHandle: true);

    /// <summary>Appends as a shell's &gt;&gt; does. <see cref="FileMode.Append"/> only seeks, and so overwrites other writers.</summary>
    public static void AppendAtomically(string path, ReadOnlySpan<byte> bytes, long reserve = 0)
    {
        if (OperatingSystem.IsWindows())
        {
            AppendLocked(path, bytes);
            return;
        }

        if (!FileStamp.Of(path).Exists)
            OpenPrivate(path, FileMode.OpenOrCreate).Dispose();
        var fd = Descriptor.Open(path, Libc.WriteOnly | Libc.Append);
        try
        {
            if (reserve > 0 && OperatingSystem.IsMacOS())
                Darwin.Reserve(fd, reserve);
            else if (reserve > 0)
                _ = Libc.Reserve(fd, 0, reserve);
            Descriptor.WriteAll(fd, bytes, path);
        }
        finally
        {
            _ = Libc.Close(fd);
        }
    }

    /// <summary>Appends under the lock that PowerShell takes.</summary>
    public static void AppendLocked(string path, ReadOnlySpan<byte> bytes)
    {
        using var file = Poll.Until(() => TryLock(path, FileMode.OpenOrCreate), 100)
            ?? throw new IOException($"{path}: locked by another process");
        file.Seek(0, SeekOrigin.End);
        file.Write(bytes);
    }

    public static unsafe string? RealPath(string path)
    {
        if (OperatingSystem.IsWindows())
            return RealPathOnWindows(path);

        var resolved = Libc.RealPath(Libc.Text(path), null);
        var text = Libc.Text(resolved);
        NativeMemory.Free(resolved);
        return text;
    }

    /// <summary>Whether nothing has been added to or removed from the directory since it was made.</summary>
    public static bool IsUntouched(string directory) => OperatingSystem.IsLinux()
        ? Linux.BirthTime(directory) == FileStamp.Of(directory).Modified
        : Directory.GetCreationTimeUtc(directory) == Directory.GetLastWriteTimeUtc(directory);

    public static bool IsOnNetwork(string directory) => OperatingSystem.IsLinux()
        ? Linux.IsNetwork(directory)
        : directory.StartsWith("//", StringComparison.Ordinal) || new DriveInfo(directory).DriveType == DriveType.Network;

    internal static string? FormatOf(string directory) => DriveInfo.GetDrives()
        .Where(drive => PathText.IsWithin(directory, drive.Name)).MaxBy(drive => drive.Name.Length)?.DriveFormat;

    private static string? RealPathOnWindows(string path)
    {
        if (PathText.Parent(path) is not { } parent)
            return path;
        if (!FileStamp.Of(path).Exists)
            return null;

        FileSystemInfo? target = null;
        Try(() => target = new DirectoryInfo(path).ResolveLinkTarget(returnFinalTarget: true));
        return target is null ? PathText.Join(RealPathOnWindows(parent) ?? parent, PathText.Name(path)) : PathText.Tidy(target.FullName);
    }
}
