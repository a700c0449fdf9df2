using System.Buffers;
using System.Text.Json;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal enum Outcome
{
    Answered,

    /// <summary>The daemon closed the connection, as it does when it is killed.</summary>
    Dropped,

    /// <summary>The connection is open, but the daemon answers neither the request nor a ping.</summary>
    Silent,

    /// <summary>The daemon answers pings, but has not finished this request in time.</summary>
    Busy,
}

/// <summary>One connection to the daemon. Requests are written by hand, because creating a StreamJsonRpc client is too slow for a jump.</summary>
internal sealed class RpcConnection(DaemonTransport transport, string socket) : IDisposable
{
    /// <summary>After this much silence the daemon is pinged, and after as much again it counts as frozen.</summary>
    public const int SilenceMilliseconds = 250;

    private readonly ArrayBufferWriter<byte> _received = new(1024);

    /// <summary>The last answer, valid until the next request.</summary>
    public ReadOnlySpan<byte> Answer => _received.WrittenSpan;

    public bool PeerSeesOurMounts => transport.PeerSeesOurMounts;

    public bool PeerIsInContainer => transport.PeerIsInContainer;

    public static RpcConnection? Open(string socket) => DaemonTransport.Open(socket) is { } transport ? new RpcConnection(transport, socket) : null;

    public static byte[] Request(string method, Action<Utf8JsonWriter> parameters)
    {
        var line = new ArrayBufferWriter<byte>(512);
        using (var writer = new Utf8JsonWriter(line))
        {
            writer.WriteStartObject();
            writer.WriteString("jsonrpc"u8, "2.0"u8);
            writer.WriteNumber("id"u8, 1);
            writer.WriteString("method"u8, method);
            writer.WritePropertyName("params"u8);
            parameters(writer);
            writer.WriteEndObject();
        }

        return [.. line.WrittenSpan, (byte)'\n'];
    }

    /// <param name="busyMilliseconds">How long to wait for a daemon that is busy but answers pings.</param>
    public Outcome Exchange(ReadOnlySpan<byte> request, int busyMilliseconds)
    {
        _received.ResetWrittenCount();
        try
        {
            transport.Send(request, SilenceMilliseconds);
        }
        catch (IOException)
        {
            return Outcome.Dropped;
        }

        for (var deadline = Environment.TickCount64 + busyMilliseconds; Answer is not [.., (byte)'\n'];)
        {
            var count = transport.Receive(_received.GetSpan(1024), SilenceMilliseconds);
            if (count == 0)
                return Outcome.Dropped;
            if (count > 0)
                _received.Advance(count);
            else if (busyMilliseconds == 0 || !AnswersPing(socket))
                return Outcome.Silent;
            else if (Environment.TickCount64 >= deadline)
                return Outcome.Busy;
        }

        return Outcome.Answered;
    }

    public Outcome RequestStop(int busyMilliseconds) => Exchange(Request(Methods.Stop, writer => writer.WriteRawValue("{}"u8)), busyMilliseconds);

    /// <summary>Returns a reader at the result, or else gives the error.</summary>
    public Utf8JsonReader Result(out (int Code, string Message)? error)
    {
        var reader = new Utf8JsonReader(Answer);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals("result"u8))
            {
                reader.Read();
                error = null;
                return reader;
            }

            if (reader.ValueTextEquals("error"u8))
            {
                var detail = JsonElement.ParseValue(ref reader);
                error = (detail.GetProperty("code").GetInt32(), detail.GetProperty("message").GetString() ?? "");
                return reader;
            }

            reader.Skip();
        }

        error = (ErrorCode.Internal, "the daemon's answer has no result");
        return reader;
    }

    public static bool AnswersPing(string socket)
    {
        using var connection = Open(socket);
        return connection?.Exchange("{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"ping\"}\n"u8, 0) == Outcome.Answered;
    }

    public void Dispose() => transport.Dispose();
}
