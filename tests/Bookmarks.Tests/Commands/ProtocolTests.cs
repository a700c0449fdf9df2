using System.Net.Sockets;
using System.Text.RegularExpressions;
using Bookmarks.Core;

namespace Bookmarks.Tests;

public class ProtocolTests : Sandboxed
{
    private const string Ping = "{\"jsonrpc\":\"2.0\",\"id\":\"p\",\"method\":\"ping\"}\n";

    [Fact]
    public void The_example_in_the_docs_runs()
    {
        var example = Regex.Match(File.ReadAllText(Machine.Repository + "/docs/protocol.md"), "```python\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        Assert.Equal("/usr/share", Box.Run(Machine.Find("python3"), "-c", example).Ok());
    }

    [Fact]
    public void The_daemon_starts_once_reports_and_stops()
    {
        Box.Bm("daemon", "status").Fails(1, "not running");
        Box.Bm("daemon", "start").Ok();
        Box.Bm("daemon", "start").Ok();
        Box.Bm("daemon", "run").Fails(1, "already running");
        var status = Box.Status;
        Assert.Equal(((int)status["pid"]!, Box.Database), (Assert.Single(Box.Daemons), (string)status["database"]!));
        Box.Bm("daemon", "stop").Ok();
        Assert.False(File.Exists((string)status["socket"]!));
        Box.Bm("daemon", "stop").Ok();
    }

    [Fact]
    public void Requests_are_answered_in_order_and_notifications_not_at_all()
    {
        using var rpc = Box.Connect();
        var place = Box.Dir("w/place");
        rpc.Send($$$"""{"jsonrpc":"2.0","method":"visit","params":{"path":"{{{place}}}//./"}}""" + "\r\n\n"
            + """{"jsonrpc":"2.0","id":7,"method":"jump","params":{"words":["pla"],"cwd":"/","unknown":1}}""" + "\n" + Ping.TrimEnd());
        rpc.Socket.Shutdown(SocketShutdown.Send);
        Assert.Equal($$$"""{"jsonrpc":"2.0","id":7,"result":{"path":"{{{place}}}"}}""", rpc.Receive()!.ToJsonString());
        Assert.Equal("p", (string)rpc.Receive()!["id"]!);
        Assert.Null(rpc.Receive());
    }

    [Fact]
    public void A_change_sent_twice_is_made_once_and_a_late_one_never()
    {
        Box.Bm("add", "a").Ok();
        Box.Bm("add", "b").Ok();
        using var rpc = Box.Connect();
        Assert.Equal(rpc.Result("bookmarks.undo", new { token = "t" }).ToJsonString(), rpc.Result("bookmarks.undo", new { token = "t" }).ToJsonString());
        Assert.Equal(-32012, (int)rpc.Call("bookmarks.undo", new { expires = 1 })["error"]!["code"]!);
        Assert.Equal(["a"], Box.Bookmarks().Keys);
    }

    [Fact]
    public void F12_bad_requests_get_errors_on_a_connection_that_goes_on()
    {
        static string Call(string method, string parameters) => $$"""{"jsonrpc":"2.0","id":1,"method":"{{method}}","params":{{parameters}}}""";
        (string Line, int Code)[] cases =
        [
            ("{", -32700), ("nonsense", -32700), ("[]", -32600), ("null", -32600), ("{\"id\":1,\"result\":1}", -32600), ("{\"method\":3}", -32600),
            ("{\"jsonrpc\":\"2.0\",\"id\":{},\"method\":\"ping\"}", -32600), (Call("visit", "3"), -32600),
            (Call("ping", new string('[', 40) + new string(']', 40)), -32700), (Call("nosuch", "{}"), -32601), (Call("visit", "{\"path\":3}"), -32602),
            (Call("visit", "{\"path\":\"/a\\ud800\"}"), -32700), (Call("visit", "{}"), 2), (Call("visit", "{\"path\":\"relative\"}"), 2), (Call("visit", "{\"path\":\"/a\\u0000b\"}"), 2),
            (Call("visit", "{\"path\":\"/a\",\"at\":1e99}"), 2), (Call("jump", "{\"words\":[null],\"cwd\":\"/\"}"), 2), (Call("jump", "{\"words\":[\"a\"]}"), 2),
            (Call("visit", $"{{\"path\":\"/{new string('a', Limits.PathBytes)}\"}}"), 2),
            (Call("jump", $"{{\"cwd\":\"/\",\"words\":[\"{new string('a', Limits.QueryBytes + 1)}\"]}}"), 2),
            (Call("bookmarks.add", $"{{\"name\":\"{new string('a', Limits.NameCharacters + 1)}\"}}"), 2),
        ];
        using var rpc = Box.Connect();
        foreach (var (line, code) in cases)
        {
            rpc.Send(line + "\n");
            var answer = rpc.Receive();
            Assert.True(code == (int?)answer?["error"]?["code"], $"{line[..Math.Min(line.Length, 99)]} got {answer?.ToJsonString()}");
        }

        rpc.Socket.Send([0xFF, (byte)'\n']);
        Assert.Equal(-32700, (int)rpc.Receive()!["error"]!["code"]!);
        Assert.Empty(Box.Visits());
        Box.Bm("add", new string('é', Limits.NameCharacters)).Ok();
    }

    [Fact]
    public void F12_floods_and_stalled_clients_cost_bounded_memory_and_harm_nobody()
    {
        Box.Visit("w/place");
        var (socket, pid) = ((string)Box.Status["socket"]!, Box.Pid);
        using var huge = new Rpc(socket);
        Assert.ThrowsAny<SocketException>(() => huge.Send(new string('x', 10 << 20)));
        Assert.Contains("too long", (string)huge.Receive()!["error"]!["message"]!);

        using var deaf = new Rpc(socket);
        deaf.Socket.SendTimeout = 300;
        Assert.ThrowsAny<SocketException>(() => deaf.Send(string.Concat(Enumerable.Repeat(Ping, 200_000))));

        var idle = Enumerable.Range(0, 2 * Limits.Connections).Select(_ => new Rpc(socket)).ToList();
        idle[^1].Send("{\"never\":");
        Assert.Equal(-32011, (int)idle[0].Receive()!["error"]!["code"]!);
        using var polite = new Rpc(socket);
        Assert.Equal(Box.Home + "/w/place", (string)polite.Result("jump", new { words = new[] { "place" }, cwd = "/" })["path"]!);
        Assert.InRange(int.Parse(Regex.Match(File.ReadAllText($"/proc/{pid}/status"), @"VmHWM:\s+(\d+)").Groups[1].Value), 1, 80_000);
        idle.ForEach(client => client.Dispose());
    }
}
