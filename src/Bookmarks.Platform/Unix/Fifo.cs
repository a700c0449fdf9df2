using System.IO.Pipes;
using Microsoft.Win32.SafeHandles;

namespace Bookmarks.Platform;

/// <summary>
/// A FIFO that this process created and holds open for both reading and writing. So opening it never blocks, and reading never reaches end
/// of file when other processes close it.
/// </summary>
public sealed class Fifo
{
    private const uint OwnerOnly = 0b110_000_000;

    private readonly string _path;
    private readonly int _fd;
    private readonly FileStamp _created;

    private Fifo(string path, PipeDirection direction)
    {
        // Create and open it under a temporary name, then rename it. Data written to a FIFO that nobody holds open is lost.
        var staged = path + ".new";
        File.Delete(staged);
        if (Libc.MakeFifo(Libc.Text(staged), OwnerOnly) != 0)
            throw Libc.Error(staged);

        _path = path;
        _fd = Descriptor.Open(staged, Libc.ReadWrite);
        _created = FileStamp.Of(staged);
        Stream = new AnonymousPipeClientStream(direction, new SafePipeHandle(_fd, ownsHandle: true));
        if (Libc.Rename(Libc.Text(staged), Libc.Text(path)) != 0)
            throw Libc.Error(path);
    }

    /// <summary>Its asynchronous calls hold no thread and can be cancelled. Disposing of it closes the pipe.</summary>
    public Stream Stream { get; }

    public bool IsInPlace => FileStamp.Of(_path, followLink: false).IsSameFile(_created);

    public bool HasUnread => Descriptor.Wait(_fd, write: false, milliseconds: 0);

    public static Fifo ToRead(string path) => new(path, PipeDirection.In);

    public static Fifo ToWrite(string path) => new(path, PipeDirection.Out);

    /// <summary>Deletes the FIFO, unless another file has replaced it.</summary>
    public void Remove()
    {
        if (IsInPlace)
            Files.Try(() => File.Delete(_path));
    }
}
