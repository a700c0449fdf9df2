using System.IO.Pipes;
using System.Net.Sockets;
using System.Text;

namespace Bookmarks.PowerShell;

/// <summary>Sends a request to the daemon directly, without starting bm.</summary>
internal static class DaemonLink
{
    private const int Milliseconds = 250;
    private const int ConnectMilliseconds = 50;
    private const int LongestResponse = 32 << 10;

    /// <summary>Null on any failure, such as a system without Unix sockets. The caller then runs bm.</summary>
    public static string? Exchange(string store, byte[] request, int timeout = Milliseconds)
    {
        // bm creates this file while the daemon is not answering.
        if (File.Exists(store + "/silent"))
            return null;

        var pipeNameFile = store + "/run/bm.pipe";
        var socket = store + "/run/bm.sock";
        try
        {
            try
            {
                if (OperatingSystem.IsWindows() && File.Exists(pipeNameFile))
                    return OverPipe(File.ReadAllText(pipeNameFile), request, timeout);
            }
            catch (UnauthorizedAccessException)
            {
                // The pipe refuses a window that is elevated when the daemon is not, or the other way round. The socket does not.
            }

            return File.Exists(socket) ? OverSocket(socket, request, timeout) : null;
        }
        catch (Exception)
        {
            return null;
        }
    }

    public static string? OverPipe(string name, byte[] request, int timeout = Milliseconds)
    {
        using var pipe = new NamedPipeClientStream(".", name, PipeDirection.InOut, PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly);
        pipe.Connect(ConnectMilliseconds);
        if (!pipe.WriteAsync(request, 0, request.Length).Wait(timeout))
            return null;

        return ReadLine((buffer, start) =>
        {
            var reading = pipe.ReadAsync(buffer, start, buffer.Length - start);
            return reading.Wait(timeout) ? reading.Result : 0;
        });
    }

    private static string? OverSocket(string path, byte[] request, int timeout)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.SendTimeout = timeout;
        socket.ReceiveTimeout = timeout;
        socket.Connect(new UnixDomainSocketEndPoint(path));
        socket.Send(request);
        return ReadLine((buffer, start) => socket.Receive(buffer, start, buffer.Length - start, SocketFlags.None));
    }

    /// <param name="receive">Fills the buffer from an index on, and returns how many bytes came.</param>
    private static string? ReadLine(Func<byte[], int, int> receive)
    {
        var buffer = new byte[LongestResponse];
        var length = 0;
        while (length < buffer.Length && receive(buffer, length) is > 0 and var count)
        {
            length += count;
            if (buffer[length - 1] == '\n')
                return Encoding.UTF8.GetString(buffer, 0, length);
        }

        return null;
    }
}
