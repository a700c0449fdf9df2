using System.Diagnostics;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Bookmarks.Storage;

namespace Bookmarks.Tests.Faults;

public class DaemonFaultTests : Sandboxed
{
    private const int SlowMilliseconds = 180_000;

    [Fact]
    public void Thirty_two_shells_starting_at_once_lose_no_visit()
    {
        var (a, b) = (Box.Dir("w/aaa"), Box.Dir("w/bbb"));
        var posix = $"for i in {{1..50}}; do cd {a}; eval \"$PROMPT_COMMAND\"; cd {b}; eval \"$PROMPT_COMMAND\"; done; bm query aaa >/dev/null";
        string[][] kinds =
        [
            ["bash", "--norc", "-ic", "eval \"$(bm init bash)\"; " + posix],
            ["zsh", "-fic", "eval \"$(bm init zsh)\"; " + posix],
            ["fish", "-ic", $"bm init fish | source; for i in (seq 50); cd {a}; cd {b}; end; bm query aaa >/dev/null"],
        ];
        var inPowerShell = $"bm init powershell | Out-String | iex; foreach ($i in 1..50) {{ cd {a}; cd {b} }}; $null = bm query aaa";
        string[] powerShell = ["pwsh", "-NoProfile", "-Interactive", "-c", inPowerShell];
        var shells = Enumerable.Range(0, 32).Select(i => Start(i < 5 ? powerShell : kinds[i % 3])).ToList();

        Assert.All(shells.ConvertAll(Finish), ran => Assert.Equal((0, ""), (ran.Status, ran.Err)));
        Assert.Equal((1600, 1600), (Box.Visits()[a], Box.Visits()[b]));
        Assert.Single(Box.Daemons);
        Box.Bm("daemon", "stop").Ok();
        Assert.Null(IntegrityCheck.FaultOf(Box.Database));
    }

    [Fact]
    public async Task Kills_at_random_moments_lose_nothing_and_count_nothing_twice()
    {
        const int rounds = 60, moves = 100;
        var (a, b) = (Box.Dir("w/aaa"), Box.Dir("w/bbb"));
        var script = $$"""
            eval "$(bm init bash)"
            for i in {1..{{rounds}}}; do
                for k in {1..{{moves}}}; do cd {{a}}; eval "$PROMPT_COMMAND"; cd /; eval "$PROMPT_COMMAND"; done
                bm visit {{b}} && s new$i && bm rename new$i mark$i || echo failed
            done 2>&1 | grep -v -e saved -e renamed
            """;
        var work = Task.Run(() => Finish(Start(["bash", "--norc", "-ic", script])));
        var (random, kills) = (new Random(2), 0);
        while (await Task.WhenAny(work, Task.Delay(random.Next(60))) != work)
        {
            kills += Box.Daemons.Count;
            Box.Kill();
        }

        Assert.Equal("", (await work).Out);
        Assert.True(kills > 3, $"only {kills} kills");
        Assert.Equal(new Dictionary<string, long> { [a] = rounds * moves, ["/"] = rounds * moves, [b] = rounds }, Box.Visits());
        Assert.Equal(Enumerable.Range(1, rounds).Select(i => $"mark{i}").Order(), Box.Bookmarks().Keys.Order());
    }

    [Fact]
    public void A_kill_while_the_journal_is_trimmed_counts_nothing_twice()
    {
        var record = JournalRecord.Encode(new Core.NavigationEvent(Core.NavigationKind.Visit, 1_700_000_000, "s", "", Box.Dir("w")));
        for (var round = 1; round <= 3; round++)
        {
            // Just after a kill, a query may have been answered without starting one.
            Box.Bm("daemon", "start").Ok();
            Platform.Files.AppendAtomically(Box.Data + "/journal/moves", [.. Enumerable.Repeat(record, 5000).SelectMany(bytes => bytes)]);
            Machine.Eventually(() => new FileInfo(Box.Data + "/journal/moves") is { Exists: true, Length: 0 }, () => "the journal is never trimmed");
            Box.Kill();
            // A shell that opened the file just before it was renamed.
            Platform.Files.AppendAtomically(Directory.GetFiles(Box.Data + "/journal", "moves.*").Order().Last(), record);
            Assert.Equal(round * 5001, Box.Visits()[Box.Home + "/w"]);
        }
    }

    [Fact]
    public void A_frozen_daemon_holds_nothing_up_and_thaws_into_the_present()
    {
        Box.Visit("w/known");
        Box.Bm("add", "first").Ok();
        var pid = Box.Pid;
        using var sh = new Tmux(Box, "bash");
        Machine.Signal(pid, "STOP");

        Array.ForEach([Box.Dir("w/fresh"), "/"], sh.Cd);
        sh.Jumps("j fresh", to: Box.Home + "/w/fresh");
        sh.Ok("s mark; d mark; s second; bm undo; s third");
        Box.Bm("daemon", "stop").Fails(1, $"kill -KILL {pid}");
        Assert.Equal([pid], Box.Daemons);

        Machine.Signal(pid, "CONT");
        Assert.Equal(["first", "third"], Box.Bookmarks().Keys);
        Assert.Equal(2, Box.Visits()[Box.Home + "/w/fresh"]);
        Machine.Eventually(() => Box.Daemons.Count <= 1, () => "two daemons");
    }

    [Theory]
    [EachShell(Feature.Main)]
    public void Jumps_go_on_when_a_frozen_daemon_has_no_room_for_another_connection(string kind)
    {
        Box.Visit("w/one", "w/two");
        var (pid, socket) = (Box.Pid, new UnixDomainSocketEndPoint((string)Box.Status["socket"]!));
        using var sh = new Tmux(Box, kind);
        Machine.Signal(pid, "STOP");
        sh.Jumps("j one", to: Box.Home + "/w/one");

        Assert.Throws<SocketException>(() =>
        {
            for (var waiting = 0; waiting < 10_000; waiting++)
            {
                using var caller = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { Blocking = false };
                caller.Connect(socket);
            }
        });
        sh.Jumps("j two", to: Box.Home + "/w/two");

        Machine.Signal(pid, "CONT");
        Machine.Eventually(() => Box.Bm("query", "one").Status == 0 && !File.Exists(Box.Data + "/silent"), () => "the daemon still counts as silent");
    }

    private static Ran Finish(Process shell)
    {
        var ran = Machine.Finish(shell, milliseconds: SlowMilliseconds);
        return ran with { Err = Regex.Replace(ran.Err, "^bash: (cannot set terminal process group|no job control).*\n", "", RegexOptions.Multiline) };
    }

    /// <summary>Only interactive shells record. In a session of their own they leave the tester's terminal alone.</summary>
    private Process Start(string[] command) => Machine.Start("setsid", ["--wait", .. command], Box.Environment, Box.Home);
}
