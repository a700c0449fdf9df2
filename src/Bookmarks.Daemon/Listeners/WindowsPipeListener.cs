using System.IO.Pipes;
using System.Security.Cryptography;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>
/// The Windows named pipe, for the current user only. All users share one namespace of pipes, so the name is random to keep anyone else
/// from taking it first. Clients read the name from a file beside the socket.
/// </summary>
internal sealed class WindowsPipeListener(Locations locations, ConnectionSet connections, Lifecycle lifecycle, ILogger<WindowsPipeListener> logger)
    : Listener(connections, lifecycle, logger)
{
    /// <summary>A pipe has no backlog: a client connects only if an instance is waiting.</summary>
    private const int WaitingInstances = 8;

    /// <summary>With no buffer, a client's write would wait for a frozen daemon to read.</summary>
    private const int BufferBytes = 64 << 10;

    private readonly RunFolder _folder = RunFolder.Holding(locations.Socket);
    private readonly string _nameFile = DaemonTransport.PipeNameFile(locations.Socket);

    protected override bool IsEssential => true;

    protected override bool IsIntact => File.Exists(_nameFile);

    protected override void Open(CancellationToken closing)
    {
        _folder.Claim();
        var name = "bookmarks-" + RandomNumberGenerator.GetHexString(32, lowercase: true);
        for (var i = 0; i < WaitingInstances; i++)
        {
            // The first instances exist before any client can learn the name.
            var ready = NewInstance(name);
            KeepAccepting(() => AcceptAsync(Interlocked.Exchange(ref ready, null) ?? NewInstance(name), closing), closing);
        }

        Files.Publish(Files.Stage(_nameFile, System.Text.Encoding.ASCII.GetBytes(name)), _nameFile);
        logger.Listening(Release.Version, $@"\\.\pipe\{name}");
    }

    protected override void Hide() => File.Delete(_nameFile);

    protected override void Close()
    {
        Files.Try(() => File.Delete(_nameFile));
        _folder.RemoveIfEmpty();
    }

    private static NamedPipeServerStream NewInstance(string name) => new(
        name,
        PipeDirection.InOut,
        NamedPipeServerStream.MaxAllowedServerInstances,
        PipeTransmissionMode.Byte,
        PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly,
        BufferBytes,
        BufferBytes);

    private async Task AcceptAsync(NamedPipeServerStream pipe, CancellationToken closing)
    {
        try
        {
            await pipe.WaitForConnectionAsync(closing);
        }
        catch
        {
            await pipe.DisposeAsync();
            throw;
        }

        Connections.Serve(pipe, pipe);
    }
}
