using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Protocol;
using Microsoft.Extensions.Logging;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Bookmarks.Daemon;

/// <summary>Runs each method on the thread that brought the request, and turns failures into the protocol's errors.</summary>
internal sealed class RpcServer : JsonRpc
{
    private static readonly RpcTargetMetadata Contract = RpcTargetMetadata.FromShape<IBookmarksApi>();

    private readonly ILogger _logger;

    public RpcServer(IJsonRpcMessageHandler handler, IBookmarksApi api, ILogger logger)
        : base(handler)
    {
        _logger = logger;
        SynchronizationContext = new Inline();
        AddLocalRpcTarget(Contract, api, null);
    }

    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception)
    {
        var cause = exception.GetBaseException();
        var code = cause is BookmarksException known ? known.Status : IsBadJson(exception) ? ErrorCode.InvalidParameters : ErrorCode.Internal;
        if (code == ErrorCode.Internal)
            _logger.RequestFailed(exception);
        return new JsonRpcError.ErrorDetail { Code = (JsonRpcErrorCode)code, Message = cause.Message };
    }

    private static bool IsBadJson(Exception? e) => e is JsonException || (e is not null && IsBadJson(e.InnerException));

    private sealed class Inline : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state) => d(state);
    }
}
