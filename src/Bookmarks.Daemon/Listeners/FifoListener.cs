using System.Text.RegularExpressions;
using Bookmarks.Core;
using Bookmarks.Platform;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>
/// Serves bash over FIFOs, because its builtins can neither open a Unix socket nor create a FIFO. A shell writes its session's name to the
/// FIFO named "door". The listener then creates a pair of FIFOs for that shell, and serves them like any connection. docs/reference/protocol.md
/// describes the client's side.
/// </summary>
internal sealed partial class FifoListener(Locations locations, ConnectionSet connections, Lifecycle lifecycle, ILogger<FifoListener> logger)
    : Listener(connections, lifecycle, logger)
{
    private readonly RunFolder _run = new(locations.Store + "/run");
    private readonly RunFolder _folder = new(locations.Store + "/run/pipes");
    private readonly Dictionary<string, Shell> _shells = [];

    /// <summary>
    /// Holds one unread byte, which the kernel drops when this process ends. A shell tests for it to learn, without waiting, whether the
    /// daemon is alive.
    /// </summary>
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

        var sessionNames = new StreamReader(_door.Stream);
        KeepAccepting(async () => CreatePipes(await sessionNames.ReadLineAsync(closing) ?? "", closing), closing);
    }

    protected override void Close()
    {
        _alive?.Remove();
        _alive?.Stream.Dispose();
        _door?.Remove();
        _door?.Stream.Dispose();
        foreach (var shell in _shells.Values.ToList())
            Disconnect(shell);
        _folder.RemoveIfEmpty();
        _run.RemoveIfEmpty();
    }

    protected override void RemoveEndedClients()
    {
        foreach (var ended in _shells.Values.Where(shell => !Processes.IsAlive(shell.Pid)).ToList())
            Disconnect(ended);
    }

    /// <summary>The session's name becomes part of a file name, so only these characters are accepted.</summary>
    [GeneratedRegex(@"^[0-9]{1,9}\.[A-Za-z0-9.]{1,54}\z")]
    private static partial Regex SafeSessionName();

    private void CreatePipes(string session, CancellationToken closing)
    {
        if (!SafeSessionName().IsMatch(session) || new SessionId(session).ProcessId is not { } pid)
            return;

        // Create no FIFOs for a shell in a container. It then runs bm, which sees the same mounts as the shell.
        if (!Processes.IsAlive(pid) || !Processes.SeesOurMounts(pid))
            return;

        lock (StateLock)
        {
            if (closing.IsCancellationRequested || !IsIntact)
                return;
            RemoveEndedClients();
            if (_shells.GetValueOrDefault(session) is { Requests.IsInPlace: true, Answers.IsInPlace: true })
                return;

            // Remove any earlier session of this process: the shell has replaced itself with exec.
            foreach (var former in _shells.Values.Where(shell => shell.Pid == pid).ToList())
                Disconnect(former);

            var answers = Fifo.ToWrite(_folder.PathOf(session + ".out"));
            var requests = Fifo.ToRead(_folder.PathOf(session + ".in"));

            // The pipes stay open after the shell has ended, so it is the shell's process that keeps the daemon.
            var (connection, ended) = Connections.Serve(requests.Stream, answers.Stream, keepsDaemon: false);
            Connections.Users.NoteRequest(session, config: null);
            _shells[session] = new Shell(session, pid, requests, answers, connection);
            _ = DisconnectOnceEndedAsync(_shells[session], ended);
        }
    }

    private async Task DisconnectOnceEndedAsync(Shell shell, Task ended)
    {
        await ended;
        lock (StateLock)
            Disconnect(shell);
    }

    private void Disconnect(Shell shell)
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
