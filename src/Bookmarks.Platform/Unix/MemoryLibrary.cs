using System.Runtime.InteropServices;

namespace Bookmarks.Platform;

/// <summary>Loads a shared library that is a resource of this executable, on Linux.</summary>
public static unsafe partial class MemoryLibrary
{
    private const uint CloseOnExec = 1;
    private const int DontNeed = 4;

    /// <returns>The handle of the library.</returns>
    public static nint Load(UnmanagedMemoryStream resource)
    {
        var bytes = new ReadOnlySpan<byte>(resource.PositionPointer, (int)resource.Length);
        var library = FromMemoryFile(bytes) ?? FromTemporaryFile(bytes);

        // Copying made the resource's pages resident, and they are not read again.
        var page = (nint)Environment.SystemPageSize;
        var first = ((nint)resource.PositionPointer + page - 1) / page * page;
        var end = ((nint)resource.PositionPointer + bytes.Length) / page * page;
        _ = Advise(first, (nuint)(end - first), DontNeed);
        return library;
    }

    /// <summary>This needs no folder, so it works where every writable one is full or mounted noexec.</summary>
    private static nint? FromMemoryFile(ReadOnlySpan<byte> bytes)
    {
        var fd = CreateMemoryFile(Libc.Text("library"), CloseOnExec);
        if (fd < 0)
            return null;
        try
        {
            Descriptor.WriteAll(fd, bytes, "cannot load a library");
            return NativeLibrary.TryLoad($"/proc/self/fd/{fd}", out var library) ? library : null;
        }
        finally
        {
            _ = Libc.Close(fd);
        }
    }

    /// <summary>For a system that forbids executable memory files.</summary>
    private static nint FromTemporaryFile(ReadOnlySpan<byte> bytes)
    {
        var folder = Directory.CreateTempSubdirectory("bm-");
        try
        {
            var path = folder.FullName + "/library.so";
            File.WriteAllBytes(path, bytes);
            return NativeLibrary.TryLoad(path, out var library)
                ? library
                : throw new IOException($"cannot load SQLite from memory or from {Path.GetTempPath()}; set TMPDIR to a folder where programs may run");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [LibraryImport("libc", EntryPoint = "memfd_create")]
    private static partial int CreateMemoryFile(byte[] name, uint flags);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
