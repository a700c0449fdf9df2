using System.Net.Sockets;
using System.Text.RegularExpressions;
using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.Commands;

public class ProtocolTests : Sandboxed
{
    private const string Ping = "{\"jsonrpc\":\"2.0\",\"id\":\"p\",\"method\":\"ping\"}\n";

    private static readonly string NodeModules = Machine.Repository + "/artifacts/node/node_modules";

    [Theory]
    [InlineData("python", "python3", "-c")]
    [InlineData("js", "node", "-e")]
    public void The_examples_in_the_docs_run(string language, string program, string flag)
    {
        var page = File.ReadAllText(Machine.Repository + "/docs/reference/protocol.md");
        var example = Regex.Match(page, $"```{language}\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        Box.Environment["NODE_PATH"] = NodeModules;
        Assert.Equal("/usr/share", Box.Run(Machine.Find(program), flag, example).Ok());
    }

    [Fact]
    public void The_daemon_starts_once_reports_and_stops()
    {
        Box.Bm("daemon", "status").Fails(1, "not running");
        Box.Bm("daemon", "start").Ok();
        Box.Bm("daemon", "start").Ok();
        var second = Box.Bm("daemon", "run");
        Assert.Equal("", second.Ok());
        Assert.Contains("already running", second.Err);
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
    public void An_editors_library_is_served_in_its_own_framing()
    {
        const string script = """
            const [library, socketPath, place] = process.argv.slice(1);
            const rpc = require(library);
            const socket = require('net').connect(socketPath);
            const daemon = rpc.createMessageConnection(new rpc.SocketMessageReader(socket), new rpc.SocketMessageWriter(socket));
            daemon.listen();
            (async () => {
                console.log(await daemon.sendRequest('ping'));
                await daemon.sendNotification('visit', { path: place });
                await daemon.sendNotification('$/cancelRequest', { id: 99 });
                console.log((await daemon.sendRequest('jump', { words: ['resume'], cwd: '/' })).path);
                console.log((await daemon.sendRequest('bookmarks.list')).bookmarks.length);
                await daemon.sendRequest('bookmarks.path', { name: 'none' }).catch(error => console.log(error.code));
                socket.end();
            })();
            """;
        Box.Bm("daemon", "start").Ok();
        var library = NodeModules + "/vscode-jsonrpc/node";
        var place = Box.Dir("w/Résumé 資料");
        var ran = Box.Run(Machine.Find("node"), "-e", script, library, (string)Box.Status["socket"]!, place);
        Assert.Equal([Release.Version, place, "0", "1"], ran.Ok().Split('\n'));
    }

    [Fact]
    public void Bad_parameters_get_errors_on_a_connection_that_goes_on()
    {
        (string Method, object Parameters)[] cases =
        [
            ("visit", new { }),
            ("visit", new { path = "relative" }),
            ("visit", new { path = "/a\0b" }),
            ("visit", new { path = "/a", at = 1e99 }),
            ("visit", new { path = "/" + new string('a', Limits.PathBytes) }),
            ("jump", new { words = new string?[] { null }, cwd = "/" }),
            ("jump", new { words = new[] { "a" } }),
            ("jump", new { words = new[] { new string('a', Limits.QueryBytes + 1) }, cwd = "/" }),
            ("bookmarks.add", new { name = new string('a', Limits.NameCharacters + 1) }),
            ("bookmarks.add", new { each = Array.Empty<string>(), cwd = "/" }),
        ];
        using var rpc = Box.Connect();
        Assert.All(cases, bad => Assert.Equal(2, (int?)rpc.Call(bad.Method, bad.Parameters)["error"]?["code"]));
        Assert.Empty(Box.Visits());
        Box.Bm("add", new string('é', Limits.NameCharacters)).Ok();
    }

    [Fact]
    public void Floods_and_stalled_clients_cost_bounded_memory_and_harm_nobody()
    {
        Box.Visit("w/place");
        var (socket, pid) = ((string)Box.Status["socket"]!, Box.Pid);
        using var huge = new Rpc(socket);
        Assert.ThrowsAny<SocketException>(() => huge.Send(new string('x', 10 << 20)));
        Assert.Contains("too long", (string)huge.Receive()!["error"]!["message"]!);

        using var deaf = new Rpc(socket);
        deaf.Socket.SendTimeout = 300;
        Assert.ThrowsAny<SocketException>(() => deaf.Send(string.Concat(Enumerable.Repeat(Ping, 200_000))));

        var idle = Enumerable.Range(0, 2 * WireLimits.Connections).Select(_ => new Rpc(socket)).ToList();
        idle[^1].Send("{\"never\":");
        Assert.Equal(-32011, (int)idle[0].Receive()!["error"]!["code"]!);
        using var polite = new Rpc(socket);
        Assert.Equal(Box.Home + "/w/place", (string)polite.Result("jump", new { words = new[] { "place" }, cwd = "/" })["path"]!);
        Assert.InRange(int.Parse(Regex.Match(File.ReadAllText($"/proc/{pid}/status"), @"VmHWM:\s+(\d+)").Groups[1].Value), 1, 80_000);
        idle.ForEach(client => client.Dispose());
    }
}
