using System.Text.RegularExpressions;
using Bookmarks.Platform;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>
/// Named pipes for bash, whose builtins can neither open a Unix socket nor make a pipe. A shell writes its session's name
/// to the door, and is given a pair of its own, which is then served like any connection. docs/protocol.md has the client's side.
/// </summary>
internal sealed partial class FifoListener(Locations locations, ConnectionSet connections, Lifecycle lifecycle, ILogger<FifoListener> logger)
    : Listener(connections, lifecycle, logger)
{
    private readonly RunFolder _run = new(locations.Store + "/run");
    private readonly RunFolder _folder = new(locations.Store + "/run/pipes");
    private readonly Dictionary<string, Shell> _shells = [];

    /// <summary>Holds one unread byte. The kernel drops it when this process ends, so a shell can tell without waiting.</summary>
    private Fifo? _alive;

    private Fifo? _door;

    protected override bool IsEssential => false;

    protected override bool IsIntact => _alive is { IsInPlace: true, HasUnread: true } && _door is { IsInPlace: true };

    protected override void Open(CancellationToken closing)
    {
        _run.Claim();
        _folder.Claim();
        _folder.Empty();

        _door = Fifo.ToRead(_folder.PathOf("door"));
        _alive = Fifo.ToWrite(_folder.PathOf("alive"));
        _alive.Stream.WriteByte((byte)'\n');

        var knocks = new StreamReader(_door.Stream);
        KeepAccepting(async () => Welcome(await knocks.ReadLineAsync(closing) ?? "", closing), closing);
    }

    protected override void Close()
    {
        _alive?.Remove();
        _alive?.Stream.Dispose();
        _door?.Remove();
        _door?.Stream.Dispose();
        foreach (var shell in _shells.Values.ToList())
            Dismiss(shell);
        _folder.RemoveIfEmpty();
        _run.RemoveIfEmpty();
    }

    protected override void Tidy()
    {
        foreach (var ended in _shells.Values.Where(shell => !Processes.IsAlive(shell.Pid)).ToList())
            Dismiss(ended);
    }

    [GeneratedRegex(@"^(?<pid>[0-9]{1,9})\.[A-Za-z0-9.]{1,54}\z")]
    private static partial Regex SessionName();

    private void Welcome(string session, CancellationToken closing)
    {
        if (SessionName().Match(session) is not { Success: true } name)
            return;

        // A shell in a container gets no pipes, and so runs bm, which sees what the shell sees.
        var pid = int.Parse(name.Groups["pid"].ValueSpan);
        if (!Processes.IsAlive(pid) || !Processes.SeesOurMounts(pid))
            return;

        lock (Gate)
        {
            if (closing.IsCancellationRequested || !IsIntact)
                return;
            Tidy();
            if (_shells.GetValueOrDefault(session) is { Requests.IsInPlace: true, Answers.IsInPlace: true })
                return;

            // One process is one shell at a time, though it may exec another.
            foreach (var former in _shells.Values.Where(shell => shell.Pid == pid).ToList())
                Dismiss(former);

            var answers = Fifo.ToWrite(_folder.PathOf(session + ".out"));
            var requests = Fifo.ToRead(_folder.PathOf(session + ".in"));
            var (connection, ended) = Clients.Serve(requests.Stream, answers.Stream);
            _shells[session] = new Shell(session, pid, requests, answers, connection);
            _ = DismissOnceEndedAsync(_shells[session], ended);
        }
    }

    private async Task DismissOnceEndedAsync(Shell shell, Task ended)
    {
        await ended;
        lock (Gate)
            Dismiss(shell);
    }

    private void Dismiss(Shell shell)
    {
        if (_shells.GetValueOrDefault(shell.Session) != shell)
            return;
        _shells.Remove(shell.Session);
        shell.Requests.Remove();
        shell.Answers.Remove();
        shell.Connection.Close();
    }

    private sealed record Shell(string Session, int Pid, Fifo Requests, Fifo Answers, Connection Connection);
}
