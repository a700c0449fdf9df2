using System.Text;
using System.Text.Json.Nodes;
using Bookmarks.Protocol;
using StreamJsonRpc;

namespace Bookmarks.Tests.InProcess.Hosting;

public sealed class ConnectionTests : IDisposable
{
    private const string Ping = """{"jsonrpc":"2.0","id":1,"method":"ping"}""";
    private const string Pong = """{"jsonrpc":"2.0","id":1,"result":"pong"}""";
    private const string Jump = """{"jsonrpc":"2.0","id":1,"method":"shell.jump"}""";

    private static readonly TimeSpan StallTime = TimeSpan.FromSeconds(WireLimits.StallSeconds);

    private readonly EchoDaemon _daemon = new();

    public void Dispose() => _daemon.Dispose();

    [Theory]
    [InlineData("shell.jump", "", "nothing")]
    [InlineData("shell.jump", ""","params":null""", "nothing")]
    [InlineData("shell.jump", ""","params":[]""", "nothing")]
    [InlineData("shell.jump", ""","params":[{"words":["a"]}]""", "a")]
    [InlineData("shell.jump", ""","params":{"words":["a"],"unknown":[1],"private":null,"cwd":null}""", "a")]
    [InlineData("ping", ""","params":{"unknown":1}""", "pong")]
    [InlineData("ping", ""","params":[1,2]""", "pong")]
    public void Parameters_may_be_missing_or_unknown(string method, string parameters, string result) =>
        Assert.Equal(result, (string?)_daemon.Connect().Ask($$"""{"jsonrpc":"2.0","id":1,"method":"{{method}}"{{parameters}}}""")["result"]);

    [Theory]
    [InlineData("nonsense", -32700, "null")]
    [InlineData("""{"id":7,"method":""", -32700, "7")]
    [InlineData("""{"id":7,"method":"ping","params":{"a":"\ud800"}}""", -32700, "7")]
    [InlineData("[]", -32600, "null")]
    [InlineData("null", -32600, "null")]
    [InlineData("""{"id":"x","result":1}""", -32600, "\"x\"")]
    [InlineData("""{"method":3,"params":{"id":1},"id":7}""", -32600, "7")]
    [InlineData("""{"id":{},"method":"ping"}""", -32600, "null")]
    [InlineData("""{"id":7,"method":"visit","params":3}""", -32600, "7")]
    [InlineData("""{"id":7,"method":"nosuch"}""", -32601, "7")]
    [InlineData("""{"id":7,"method":"visit","params":{"path":3}}""", -32602, "7")]
    [InlineData("""{"id":7,"method":"visit","params":["/a","/b"]}""", -32602, "7")]
    [InlineData("""{"id":7,"method":"visit"}""", -32603, "7")]
    public void An_error_keeps_any_id_that_can_be_read_and_the_connection_goes_on(string line, int code, string id)
    {
        var client = _daemon.Connect();
        var answer = client.Ask(line);
        Assert.Equal((code, id), (CodeOf(answer), answer["id"]?.ToJsonString() ?? "null"));
        Assert.Equal(Pong, client.Ask(Ping).ToJsonString());
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused()
    {
        var nested = new string('[', WireLimits.JsonDepth) + new string(']', WireLimits.JsonDepth);
        var answer = _daemon.Connect().Ask($$"""{"method":"ping","params":{{nested}},"id":7}""");
        Assert.Equal((ErrorCode.ParseError, 7), (CodeOf(answer), (int)answer["id"]!));
    }

    [Fact]
    public void Bytes_that_are_not_text_are_refused()
    {
        var client = _daemon.Connect();
        client.Send([0xFF, (byte)'\n']);
        Assert.Equal(ErrorCode.ParseError, CodeOf(client.Receive()));
    }

    [Theory]
    [InlineData("""{"method":"ping"}""")]
    [InlineData("""{"method":"nosuch"}""")]
    [InlineData("""{"method":"visit","params":{"path":3}}""")]
    [InlineData("""{"method":"$/cancelRequest","params":{"id":1}}""")]
    [InlineData(" \r")]
    public void A_notification_or_a_blank_line_gets_no_answer(string line) => Assert.Equal(Pong, _daemon.Connect().Ask(line + "\n" + Ping).ToJsonString());

    [Fact]
    public void An_id_of_null_is_answered() => Assert.Equal("pong", (string?)_daemon.Connect().Ask("""{"id":null,"method":"ping"}""")["result"]);

    [Fact]
    public void Headers_frame_the_answers_too_however_the_bytes_arrive()
    {
        var client = _daemon.Connect();
        var request = $"content-length: {Ping.Length}\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8\r\n\r\n{Ping}";
        foreach (var one in Encoding.UTF8.GetBytes(request + request))
            client.Send([one]);
        var answer = $"Content-Length: {Pong.Length}\r\n\r\n{Pong}";
        Assert.Equal(answer + answer, client.Read(2 * answer.Length));
    }

    [Theory]
    [InlineData("Content-Length: many\r\n\r\n", "expected 'Content-Length: BYTES'")]
    [InlineData("Content-Length: -1\r\n\r\n", "expected 'Content-Length: BYTES'")]
    [InlineData("Content-Length: 99999999999\r\n\r\n", "request too long")]
    public void A_bad_length_ends_the_connection_with_a_reason(string headers, string reason)
    {
        var client = _daemon.Connect();
        client.Send(headers);
        Assert.Contains(reason, client.Read(1000));
    }

    [Fact]
    public void A_request_may_be_as_long_as_the_limit_and_no_longer()
    {
        var client = _daemon.Connect();
        Assert.Equal(Pong, client.Ask(Ping.PadRight(WireLimits.RequestBytes)).ToJsonString());
        var answer = client.Ask(Ping.PadRight(WireLimits.RequestBytes + 1));
        Assert.Equal((ErrorCode.InvalidRequest, 1), (CodeOf(answer), (int)answer["id"]!));
        Assert.Null(client.ReadLine());
    }

    [Fact]
    public void A_half_sent_request_is_given_up_on_but_a_silent_client_is_not()
    {
        var silent = _daemon.Connect();
        var halting = _daemon.Connect();
        halting.Send(Ping[..9]);
        PassTimeUntilEnded(halting);
        Assert.Equal(Pong, silent.Ask(Ping).ToJsonString());
    }

    [Fact]
    public void A_client_that_never_reads_is_given_up_on()
    {
        var deaf = _daemon.Connect();
        deaf.Send(string.Concat(Enumerable.Repeat(Ping + "\n", 5000)));
        PassTimeUntilEnded(deaf);
    }

    [Fact]
    public void The_client_that_has_been_silent_longest_makes_room()
    {
        var oldest = _daemon.Connect();
        _daemon.Clock.Advance(StallTime);
        var others = Enumerable.Range(0, WireLimits.Connections).Select(_ => _daemon.Connect()).ToList();
        Assert.Equal(ErrorCode.Crowded, CodeOf(oldest.Receive()));
        Assert.All(others, other => Assert.Equal(Pong, other.Ask(Ping).ToJsonString()));
    }

    [Fact]
    public void A_shim_that_sees_other_mounts_is_refused()
    {
        var client = _daemon.Connect(seesOurMounts: false);
        Assert.Equal(ErrorCode.OtherMounts, CodeOf(client.Ask(Jump)));
        Assert.Equal(Pong, client.Ask(Ping).ToJsonString());
    }

    [Fact]
    public void A_daemon_whose_lock_was_replaced_refuses_and_leaves()
    {
        var client = _daemon.Connect();
        File.Move(_daemon.LockFile, _daemon.LockFile + ".moved");
        File.WriteAllText(_daemon.LockFile, "");
        Assert.Equal(ErrorCode.Retiring, CodeOf(client.Ask(Jump)));
        Machine.Eventually(() => _daemon.Host.ApplicationStopping.IsCancellationRequested, () => "the host goes on");
    }

    [Fact]
    public void Only_a_newer_client_makes_the_daemon_leave()
    {
        _daemon.Lifecycle.RetireIfOutdated("1.0.0");
        _daemon.Lifecycle.RetireIfOutdated(Release.Version);
        Assert.Equal(ErrorCode.Retiring, Assert.Throws<LocalRpcException>(() => _daemon.Lifecycle.RetireIfOutdated("99.0.0")).ErrorCode);
        Machine.Eventually(() => _daemon.Host.ApplicationStopping.IsCancellationRequested, () => "the host goes on");
    }

    private static int? CodeOf(JsonNode answer) => (int?)answer["error"]?["code"];

    private void PassTimeUntilEnded(ServedClient client) => Machine.Eventually(
        () =>
        {
            _daemon.Clock.Advance(StallTime);
            return client.HasEnded;
        },
        () => "the connection stays open");
}
