using System.Collections.Concurrent;
using Bookmarks.Protocol;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>Lends out dispatchers, which cost more to set up than a whole jump does to answer. Thread-safe.</summary>
internal sealed class DispatcherPool(IBookmarksApi api, ILogger<DispatcherPool> logger)
{
    private const int Kept = 8;

    private readonly ConcurrentStack<Dispatcher> _idle = [];

    public void Answer(ReadOnlyMemory<byte> line, Action<ReadOnlySpan<byte>> send)
    {
        if (RpcErrors.For(line.Span) is { } error)
        {
            send(error);
            return;
        }

        var dispatcher = _idle.TryPop(out var idle) ? idle : new Dispatcher(api, logger);
        try
        {
            if (dispatcher.Answer(line) is { IsEmpty: false } answer)
                send(answer);
        }
        finally
        {
            if (dispatcher.IsReusable && _idle.Count < Kept)
                _idle.Push(dispatcher);
            else
                dispatcher.Dispose();
        }
    }
}
