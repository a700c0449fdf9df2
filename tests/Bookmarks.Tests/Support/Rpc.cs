using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bookmarks.Tests;

/// <summary>A client that knows only what docs/reference/protocol.md says.</summary>
public sealed class Rpc : IDisposable
{
    private readonly StreamReader _reader;

    public Rpc(string socket)
    {
        Socket.ReceiveTimeout = Socket.SendTimeout = Machine.HangMilliseconds;
        Socket.Connect(new UnixDomainSocketEndPoint(socket));
        _reader = new StreamReader(new NetworkStream(Socket));
    }

    public Socket Socket { get; } = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);

    public void Send(string text) => Socket.Send(Encoding.UTF8.GetBytes(text));

    public JsonNode? Receive() => _reader.ReadLine() is { } line ? JsonNode.Parse(line) : null;

    public JsonNode Call(string method, object parameters)
    {
        Send(JsonSerializer.Serialize(new { jsonrpc = "2.0", id = 1, method, @params = parameters }) + "\n");
        return Receive() ?? throw new IOException("the daemon closed the connection");
    }

    public JsonNode Result(string method, object parameters)
    {
        var answer = Call(method, parameters);
        return answer["result"] ?? throw new InvalidOperationException(answer.ToJsonString());
    }

    public void Dispose()
    {
        _reader.Dispose();
        Socket.Dispose();
    }
}
