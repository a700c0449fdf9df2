using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;
using System.Text.Json;
using Bookmarks.Protocol;
using Microsoft.Extensions.Logging;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Bookmarks.Daemon;

/// <summary>Feeds one line at a time to a StreamJsonRpc server and returns its answer. It belongs to no connection.</summary>
internal sealed class Dispatcher : IJsonRpcMessageHandler, IDisposable
{
    private const int LargestKeptBuffer = 64 << 10;

    private readonly RpcServer _server;
    private readonly ArrayBufferWriter<byte> _answer = new(1024);
    private readonly SemaphoreSlim _answered = new(0);
    private readonly SemaphoreSlim _reading = new(0);
    private TaskCompletionSource<JsonRpcMessage?> _next = new();

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "All types come from the source-generated context.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "All types come from the source-generated context.")]
    public Dispatcher(IBookmarksApi api, ILogger logger)
    {
        Formatter = new SystemTextJsonFormatter
        {
            JsonSerializerOptions = new JsonSerializerOptions(ProtocolJson.Default.Options) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping },
        };
        _server = new RpcServer(this, api, logger);
        _server.Disconnected += (_, _) => _answered.Release();
        _server.StartListening();
    }

    public bool CanRead => true;

    public bool CanWrite => true;

    public IJsonRpcMessageFormatter Formatter { get; }

    public bool IsReusable => !_server.IsDisposed && !_server.Completion.IsCompleted && _answer.Capacity <= LargestKeptBuffer;

    /// <summary>Empty for a notification. The answer is valid until the next call.</summary>
    public ReadOnlySpan<byte> Answer(ReadOnlyMemory<byte> line)
    {
        if (Parse(line) is not { } request)
            return RpcErrors.Line(ErrorCode.InvalidRequest, "not a JSON-RPC 2.0 request");

        // A notification is given an id too, since its answer is the only sign that it has been dealt with.
        var wanted = request.IsResponseExpected;
        if (!wanted)
            request.RequestId = new RequestId(0);
        _answer.ResetWrittenCount();
        _reading.Wait();
        _next.SetResult(request);
        _answered.Wait();
        return !wanted ? [] : _answer.WrittenSpan is [.., (byte)'\n'] ? _answer.WrittenSpan : RpcErrors.Line(ErrorCode.Internal, "the request could not be answered");
    }

    public ValueTask<JsonRpcMessage?> ReadAsync(CancellationToken cancellationToken)
    {
        var next = _next = new TaskCompletionSource<JsonRpcMessage?>();
        _reading.Release();
        return new ValueTask<JsonRpcMessage?>(next.Task);
    }

    public ValueTask WriteAsync(JsonRpcMessage jsonRpcMessage, CancellationToken cancellationToken)
    {
        _answer.ResetWrittenCount();
        Formatter.Serialize(_answer, jsonRpcMessage);
        _answer.Write("\n"u8);
        _answered.Release();
        return default;
    }

    public void Dispose()
    {
        if (!_server.IsDisposed)
            _server.Dispose();
    }

    private JsonRpcRequest? Parse(ReadOnlyMemory<byte> line)
    {
        try
        {
            return Formatter.Deserialize(new ReadOnlySequence<byte>(line)) as JsonRpcRequest;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or FormatException or NotSupportedException or ArgumentException)
        {
            return null;
        }
    }
}
