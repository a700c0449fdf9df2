using System.IO.Pipelines;
using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using Bookmarks.Daemon;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace Bookmarks.Tests.InProcess.Hosting;

/// <summary>The daemon's side of connections in this process, with a fake clock and a service that only echoes.</summary>
internal sealed class EchoDaemon : IDisposable
{
    private readonly Scratch _data = new();
    private readonly HeldLock _runLock;

    public EchoDaemon()
    {
        _runLock = HeldLock.Take(LockFile, milliseconds: 0)!;
        Lifecycle = new Lifecycle(Host, _runLock, new DaemonUsers(Clock, isAlive: _ => false), NullLogger<Lifecycle>.Instance);
        Connections = new ConnectionSet(DispatchProxy.Create<IBookmarksApi, EchoService>(), Lifecycle, Clock, NullLogger<ConnectionSet>.Instance);
    }

    public FakeTimeProvider Clock { get; } = new();

    public IHostApplicationLifetime Host { get; } = new ApplicationLifetime(NullLogger<ApplicationLifetime>.Instance);

    public Lifecycle Lifecycle { get; }

    public ConnectionSet Connections { get; }

    public string LockFile => _data.Root + "/daemon.lock";

    public ServedClient Connect(bool seesOurMounts = true)
    {
        var requests = new Pipe(new PipeOptions(pauseWriterThreshold: 0));
        var answers = new Pipe();
        var (_, ended) = Connections.Serve(requests.Reader.AsStream(), answers.Writer.AsStream(), seesOurMounts);
        return new ServedClient(requests.Writer.AsStream(), new StreamReader(answers.Reader.AsStream()), ended);
    }

    public void Dispose()
    {
        _runLock.Dispose();
        _data.Dispose();
    }
}

/// <summary>Answers ping with "pong", and shell.jump with its words; every other method has a bug.</summary>
public class EchoService : DispatchProxy
{
    protected override object Invoke(MethodInfo? targetMethod, object?[]? args) => args switch
    {
        [] => "pong",
        [JumpRequest jump] => string.Join(' ', jump.Words ?? ["nothing"]),
        _ => throw new InvalidOperationException("a bug"),
    };
}

internal sealed class ServedClient(Stream requests, StreamReader answers, Task ended)
{
    private static readonly TimeSpan HangTime = TimeSpan.FromMilliseconds(Machine.HangMilliseconds);

    public bool HasEnded => ended.IsCompleted;

    public void Send(string text) => Send(Encoding.UTF8.GetBytes(text));

    public void Send(byte[] bytes) => requests.Write(bytes);

    public string? ReadLine() => answers.ReadLineAsync().WaitAsync(HangTime).Result;

    public string Read(int characters)
    {
        var text = new char[characters];
        return new string(text, 0, answers.ReadBlockAsync(text, 0, characters).WaitAsync(HangTime).Result);
    }

    public JsonNode Receive() => JsonNode.Parse(ReadLine() ?? throw new IOException("the connection was closed"))!;

    public JsonNode Ask(string line)
    {
        Send(line + "\n");
        return Receive();
    }
}
