using System.Buffers;
using System.Diagnostics;
using System.Net.Sockets;
using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Daemon;

/// <summary>One client. It has one request under way at a time, so a client that never reads can pile nothing up.</summary>
internal sealed class Connection(Socket socket) : IDisposable
{
    private const int SmallBuffer = 4096;

    /// <summary>How long a client may leave a request half sent, or an answer unread.</summary>
    private const int StallMilliseconds = 10_000;

    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(SmallBuffer);
    private int _start;
    private int _end;
    private volatile bool _answering;
    private volatile bool _evicted;
    private volatile bool _closing;

    public bool IsAnswering => _answering;

    public long LastHeard { get; private set; } = Stopwatch.GetTimestamp();

    public void Serve(DispatcherPool dispatchers)
    {
        try
        {
            if (!Link.IsOwnPeer(socket))
                return;
            socket.SendTimeout = StallMilliseconds;
            while (ReadLine() is { } line && !_closing)
            {
                _answering = true;
                if (!line.Span.Trim(" \t\r"u8).IsEmpty)
                    dispatchers.Answer(line, Send);
                (_answering, LastHeard) = (false, Stopwatch.GetTimestamp());
            }

            if (_evicted)
                Send(RpcErrors.Line(ErrorCode.Crowded, $"too many connections; the limit is {Limits.Connections}"));
        }
        catch (SocketException)
        {
            // The client has gone or stalled; there is nobody to tell.
        }
    }

    /// <summary>Any thread may call this.</summary>
    public void StopReading()
    {
        _closing = true;
        try
        {
            socket.Shutdown(SocketShutdown.Receive);
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // Closed already.
        }
    }

    public void Evict()
    {
        _evicted = true;
        StopReading();
    }

    public void Dispose()
    {
        socket.Dispose();
        Release();
    }

    private void Send(ReadOnlySpan<byte> line) => socket.Send(line);

    /// <summary>Null when the connection is over. The line is valid until the next call.</summary>
    private ReadOnlyMemory<byte>? ReadLine()
    {
        for (var (searched, deadline) = (0, 0L); ;)
        {
            var pending = _buffer.AsMemory(_start.._end);
            if (pending.Span[searched..].IndexOf((byte)'\n') is >= 0 and var newline)
            {
                _start += searched + newline + 1;
                return pending[..(searched + newline)];
            }

            searched = pending.Length;
            if (searched > Limits.RequestBytes)
            {
                Send(RpcErrors.Line(ErrorCode.InvalidRequest, $"request too long; the limit is {Limits.RequestBytes} bytes"));
                return null;
            }

            if (searched > 0 && deadline == 0)
                deadline = Environment.TickCount64 + StallMilliseconds;
            if (searched > 0 && !socket.Poll(TimeSpan.FromMilliseconds(Math.Max(0, deadline - Environment.TickCount64)), SelectMode.SelectRead))
                return null;

            MakeRoom();
            var received = socket.Receive(_buffer.AsSpan(_end));
            if (received == 0)
            {
                // A last request may end with the input instead of a newline.
                _start = _end;
                return searched == 0 ? null : (ReadOnlyMemory<byte>?)_buffer.AsMemory(0, _end);
            }

            _end += received;
        }
    }

    private void MakeRoom()
    {
        var pending = _buffer.AsSpan(_start.._end);
        var next = pending.Length == _buffer.Length ? new byte[Math.Min(4 * _buffer.Length, Limits.RequestBytes + 1)] : _buffer;
        pending.CopyTo(next);
        if (next != _buffer)
            Release();
        (_buffer, _start, _end) = (next, 0, pending.Length);
    }

    private void Release()
    {
        if (_buffer.Length == SmallBuffer)
            ArrayPool<byte>.Shared.Return(_buffer);
    }
}
