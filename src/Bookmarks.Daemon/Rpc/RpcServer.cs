using System.Diagnostics;
using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Protocol;
using Microsoft.Extensions.Logging;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Bookmarks.Daemon;

/// <summary>Serves the contract on one connection, and turns failures into the protocol's errors.</summary>
internal sealed class RpcServer : JsonRpc
{
    private static readonly RpcTargetMetadata Contract = RpcTargetMetadata.FromShape<IBookmarksApi>();

    private readonly Lifecycle _lifecycle;
    private readonly ILogger _logger;

    public RpcServer(Connection connection, IBookmarksApi api, Lifecycle lifecycle, ILogger logger)
        : base(connection)
    {
        _lifecycle = lifecycle;
        _logger = logger;
        SynchronizationContext = new Inline();
        // Turn tracing off. By default every error, with the user's paths in it, is also sent to the system's debug output.
        TraceSource.Switch.Level = SourceLevels.Off;
        AddLocalRpcTarget(Contract, api, null);
    }

    public bool ClientSeesOurMounts { get; init; }

    protected override ValueTask<JsonRpcMessage> DispatchRequestAsync(
        JsonRpcRequest request, TargetMethod targetMethod, CancellationToken cancellationToken)
    {
        _lifecycle.RetireIfOrphaned();
        // Refuse only a shim, which then runs bm, and that sees the shell's mounts. Other clients have no fallback, so they are answered
        // anyway.
        if (!ClientSeesOurMounts && request.Method is Methods.ShellJump or Methods.ShellPreview)
            throw new LocalRpcException("the caller sees other mounts than the daemon") { ErrorCode = ErrorCode.OtherMounts };
        return base.DispatchRequestAsync(request, targetMethod, cancellationToken);
    }

    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception)
    {
        var cause = exception.GetBaseException();
        var code = cause is LocalRpcException own ? own.ErrorCode : (cause as BookmarksException)?.Status;
        if (code is null && exception is JsonException)
            return new JsonRpcError.ErrorDetail { Code = JsonRpcErrorCode.InvalidParams, Message = exception.Message };

        if (code is null)
            _logger.RequestFailed(exception);

        // The daemon has met a limit on memory or threads. With this code, bm answers from the store instead of failing.
        if (cause is OutOfMemoryException)
            code = ErrorCode.Crowded;
        return new JsonRpcError.ErrorDetail { Code = (JsonRpcErrorCode)(code ?? ErrorCode.Internal), Message = cause.Message };
    }

    /// <summary>Runs each method synchronously, so that even a notification finishes before the next message is read.</summary>
    private sealed class Inline : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state) => d(state);
    }
}
