using System.IO.Pipes;

namespace Bookmarks.Platform;

/// <summary>A connection to the daemon's named pipe. Pipes have no time limits of their own, so each call is awaited with one.</summary>
internal sealed class WindowsPipeTransport(NamedPipeClientStream pipe) : DaemonTransport
{
    /// <summary>How long to wait while other clients have taken every instance of the pipe.</summary>
    private const int BusyMilliseconds = 100;

    private readonly byte[] _received = new byte[16 << 10];
    private Memory<byte> _unread;

    /// <summary>The pending read. It is kept after a timeout, so that the next call gets its data.</summary>
    private Task<int>? _reading;

    public static WindowsPipeTransport? TryOpen(string nameFile)
    {
        NamedPipeClientStream? pipe = null;
        try
        {
            // Check first that the pipe exists. Otherwise Connect spends its whole timeout waiting for a dead daemon's pipe.
            if (!File.Exists(nameFile) || File.ReadAllText(nameFile) is not { Length: > 0 } name || !Kernel32.PipeExists(name))
                return null;

            pipe = new NamedPipeClientStream(".", name, PipeDirection.InOut, PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly);
            pipe.Connect(BusyMilliseconds);
            return new WindowsPipeTransport(pipe);
        }
        catch (Exception e) when (e is TimeoutException or ArgumentException || Files.IsFailure(e))
        {
            pipe?.Dispose();
            return null;
        }
    }

    public override void Send(ReadOnlySpan<byte> bytes, int milliseconds)
    {
        var writing = pipe.WriteAsync(bytes.ToArray()).AsTask();
        if (!CompletesWithin(writing, milliseconds) || !writing.IsCompletedSuccessfully)
            throw new IOException("the pipe is closed or full");
    }

    public override int Receive(Span<byte> buffer, int milliseconds)
    {
        if (_unread.IsEmpty)
        {
            _reading ??= pipe.ReadAsync(_received).AsTask();
            if (!CompletesWithin(_reading, milliseconds))
                return -1;
            _unread = _received.AsMemory(0, _reading.IsCompletedSuccessfully ? _reading.Result : 0);
            _reading = null;
        }

        var count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    public override void Dispose() => pipe.Dispose();

    private static bool CompletesWithin(Task task, int milliseconds) => Task.WaitAny([task], milliseconds) == 0;
}
