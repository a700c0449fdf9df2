using System.Buffers;
using System.IO.Pipelines;
using Bookmarks.Protocol;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Bookmarks.Daemon;

/// <summary>
/// One client's streams, as the message handler of its <see cref="JsonRpc"/>. It adds what the library's handlers lack: limits on size and
/// time, and answers to bad input. It also reads one request at a time, so that answers stay in order and cannot accumulate for a client
/// that never reads.
/// </summary>
internal sealed class Connection(Stream input, Stream output, TimeProvider clock) : MessageHandlerBase(new RequestFormatter())
{
    private static readonly TimeSpan StallTime = TimeSpan.FromSeconds(WireLimits.StallSeconds);

    private readonly PipeReader _reader = PipeReader.Create(input);

    /// <summary>Completes when the connection is to end. The result is a last error to send to the client, if any.</summary>
    private readonly TaskCompletionSource<JsonRpcError?> _closing = new();

    private Framing? _framing;
    private TaskCompletionSource? _answered;
    private volatile bool _isAnswering;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public bool IsAnswering => _isAnswering;

    public long LastActive { get; private set; } = clock.GetTimestamp();

    /// <summary>Ends the connection once the request under way has its answer. Any thread may call this.</summary>
    public void Close(JsonRpcError? finalError = null)
    {
        if (_closing.TrySetResult(finalError))
            _reader.CancelPendingRead();
    }

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        if (_answered is not null)
            await _answered.Task.WaitAsync(cancellationToken);
        _isAnswering = false;
        LastActive = clock.GetTimestamp();

        var request = await NextRequestAsync(cancellationToken);
        if (request is not null)
        {
            _isAnswering = true;
            _answered = request.IsResponseExpected ? new(TaskCreationOptions.RunContinuationsAsynchronously) : null;
        }
        else if (_closing.Task.IsCompleted && await _closing.Task is { } finalError)
        {
            await WriteAsync(finalError, cancellationToken);
        }

        return request;
    }

    protected override async ValueTask WriteCoreAsync(JsonRpcMessage content, CancellationToken cancellationToken)
    {
        var json = new ArrayBufferWriter<byte>();
        Formatter.Serialize(json, content);
        try
        {
            var framed = (_framing ?? Framing.Lines).Wrap(json.WrittenSpan);
            await output.WriteAsync(framed, cancellationToken).AsTask().WaitAsync(StallTime, clock, cancellationToken);
        }
        catch (Exception e) when (e is IOException or TimeoutException)
        {
            // The client has gone or has stopped reading, so no error is sent.
            Close();
        }

        _answered?.TrySetResult();
    }

    protected override ValueTask FlushAsync(CancellationToken cancellationToken) => default;

    protected override void DisposeReader() => _reader.Complete();

    protected override void DisposeWriter()
    {
        output.Dispose();
        base.DisposeWriter();
    }

    private static bool IsBlank(ReadOnlySequence<byte> content)
    {
        var reader = new SequenceReader<byte>(content);
        reader.AdvancePastAny(" \t\r"u8);
        return reader.End;
    }

    /// <summary>Reads until a valid request arrives, and answers each invalid one with an error. Null when the connection has ended.</summary>
    private async ValueTask<JsonRpcRequest?> NextRequestAsync(CancellationToken cancellationToken)
    {
        while (await NextFrameAsync(cancellationToken) is { } frame)
        {
            try
            {
                if (_framing != Framing.Lines || !IsBlank(frame.Content))
                    return (JsonRpcRequest)Formatter.Deserialize(frame.Content);
            }
            catch (BadRequestException bad)
            {
                await WriteAsync(bad.Answer, cancellationToken);
            }
            finally
            {
                _reader.AdvanceTo(frame.End);
            }
        }

        return null;
    }

    private async ValueTask<Frame?> NextFrameAsync(CancellationToken cancellationToken)
    {
        ITimer? deadline = null;
        try
        {
            while (!_closing.Task.IsCompleted)
            {
                var read = await _reader.ReadAsync(cancellationToken);
                if (!read.IsCanceled && TryReadFrame(read) is { } frame)
                    return frame;
                if (read.IsCompleted)
                    break;

                if (!read.Buffer.IsEmpty)
                    deadline ??= clock.CreateTimer(_ => Close(), null, StallTime, Timeout.InfiniteTimeSpan);
                _reader.AdvanceTo(read.Buffer.Start, read.Buffer.End);
            }

            return null;
        }
        finally
        {
            deadline?.Dispose();
        }
    }

    /// <summary>The first complete message, or the first framing error, fixes the framing for the rest of the connection.</summary>
    private Frame? TryReadFrame(ReadResult read)
    {
        var framing = _framing ?? Framing.Of(read.Buffer);
        try
        {
            var frame = framing.TryReadFrame(read.Buffer, read.IsCompleted);
            if (frame is not null)
                _framing = framing;
            return frame;
        }
        catch (BadRequestException bad)
        {
            _framing = framing;
            Close(bad.Answer);
            return null;
        }
    }
}
