using System.Net.Sockets;
using System.Text;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Tests;

public class DaemonFaultTests : Sandboxed
{
    [Fact]
    public void F1_32_shells_starting_at_once_lose_no_visit()
    {
        var (a, b) = (Box.Dir("w/aaa"), Box.Dir("w/bbb"));
        var posix = $"for i in {{1..50}}; do cd {a}; eval \"$PROMPT_COMMAND\"; cd {b}; eval \"$PROMPT_COMMAND\"; done; bm query aaa >/dev/null";
        string[][] kinds =
        [
            ["bash", "-c", "eval \"$(bm init bash)\"; " + posix],
            ["zsh", "-fc", "eval \"$(bm init zsh)\"; " + posix],
            ["fish", "-N", "-c", $"bm init fish | source; for i in (seq 50); cd {a}; cd {b}; end; bm query aaa >/dev/null"],
        ];
        string[] powerShell = ["pwsh", "-NoProfile", "-c", $"bm init powershell | Out-String | iex; foreach ($i in 1..50) {{ cd {a}; cd {b} }}; $null = bm query aaa"];
        var shells = Enumerable.Range(0, 32).Select(i => i < 5 ? powerShell : kinds[i % 3]).Select(line => Machine.Start(line[0], line[1..], Box.Environment, Box.Home)).ToList();

        Assert.All(shells.ConvertAll(shell => Machine.Finish(shell, milliseconds: 120_000)), ran => Assert.Equal(new Ran(0, "", ""), ran));
        Assert.Equal(new Dictionary<string, long> { [a] = 1600, [b] = 1600 }, Box.Visits());
        Assert.Single(Box.Daemons);
        Box.Bm("daemon", "stop").Ok();
        Assert.Null(Backups.FaultOf(Box.Database));
    }

    [Fact]
    public async Task F2_kills_at_random_moments_lose_nothing_and_count_nothing_twice()
    {
        const int rounds = 60, moves = 100;
        var (a, b) = (Box.Dir("w/aaa"), Box.Dir("w/bbb"));
        var script = $"eval \"$(bm init bash)\"; for i in {{1..{rounds}}}; do for k in {{1..{moves}}}; do cd {a}; eval \"$PROMPT_COMMAND\"; cd /; eval \"$PROMPT_COMMAND\"; done; "
            + $"bm visit {b} && s new$i && bm rename new$i mark$i || echo failed; done 2>&1 | grep -v -e saved -e renamed";
        var work = Task.Run(() => Machine.Finish(Machine.Start("bash", ["-c", script], Box.Environment, Box.Home), milliseconds: 120_000));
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
    public void F2_a_kill_while_the_journal_is_trimmed_counts_nothing_twice()
    {
        var record = JournalRecord.Encode(new Core.Move(Core.MoveKind.Visit, 1_700_000_000, "s", "", Box.Dir("w")));
        Box.Bm("daemon", "start").Ok();
        for (var round = 1; round <= 3; round++)
        {
            Platform.Files.AppendAtomically(Box.Data + "/journal/moves", [.. Enumerable.Repeat(record, 5000).SelectMany(bytes => bytes)]);
            Machine.Eventually(() => new FileInfo(Box.Data + "/journal/moves") is { Exists: true, Length: 0 }, () => "the journal is never trimmed");
            Box.Kill();
            // A shell that opened the file just before it was renamed.
            Platform.Files.AppendAtomically(Directory.GetFiles(Box.Data + "/journal", "moves.*").Order().Last(), record);
            Assert.Equal(round * 5001, Box.Visits()[Box.Home + "/w"]);
        }
    }

    [Fact]
    public void F3_a_frozen_daemon_holds_nothing_up_and_thaws_into_the_present()
    {
        Box.Visit("w/known");
        Box.Bm("add", "first").Ok();
        var pid = Box.Pid;
        using var sh = new Tmux(Box, "bash");
        Machine.Signal(pid, "STOP");

        Array.ForEach([Box.Dir("w/fresh"), "/"], sh.Cd);
        Assert.Equal(("", Box.Home + "/w/fresh"), (sh.Ok("j fresh"), sh.Cwd));
        sh.Ok("s mark; d mark; s second; bm undo; s third");
        Box.Bm("daemon", "stop").Fails(1, $"kill -KILL {pid}");
        Assert.Equal([pid], Box.Daemons);

        Machine.Signal(pid, "CONT");
        Assert.Equal(["first", "third"], Box.Bookmarks().Keys);
        Assert.Equal(2, Box.Visits()[Box.Home + "/w/fresh"]);
        Machine.Eventually(() => Box.Daemons.Count <= 1, () => "two daemons");
    }

    [Theory]
    [MemberData(nameof(Tmux.Shells), MemberType = typeof(Tmux))]
    public void F3_jumps_go_on_when_a_frozen_daemon_has_no_room_for_another_connection(string kind)
    {
        Box.Visit("w/one", "w/two");
        var (pid, socket) = (Box.Pid, new UnixDomainSocketEndPoint((string)Box.Status["socket"]!));
        using var sh = new Tmux(Box, kind);
        Machine.Signal(pid, "STOP");
        Assert.Equal(("", Box.Home + "/w/one"), (sh.Ok("j one"), sh.Cwd));

        Assert.Throws<SocketException>(() =>
        {
            for (var waiting = 0; waiting < 10_000; waiting++)
            {
                using var caller = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { Blocking = false };
                caller.Connect(socket);
            }
        });
        Assert.Equal(("", Box.Home + "/w/two"), (sh.Ok("j two"), sh.Cwd));

        Machine.Signal(pid, "CONT");
        Machine.Eventually(() => Box.Bm("query", "one").Status == 0 && !File.Exists(Box.Data + "/silent"), () => "the daemon still counts as silent");
    }

    [Theory]
    [InlineData(4)]
    [InlineData(120)]
    public void F4_one_daemon_whatever_happens_to_the_socket(int homeLength)
    {
        using var box = new Sandbox(new string('h', homeLength));
        box.Visit("w/place");
        var (pid, socket) = (box.Pid, (string)box.Status["socket"]!);
        (box.Environment["XDG_RUNTIME_DIR"], box.Environment["TMPDIR"]) = (box.Dir("run"), box.Dir("tmp"));
        foreach (var lost in new[] { socket, Path.GetDirectoryName(socket)! })
        {
            box.Run("rm", "-r", lost).Ok();
            Assert.Equal(new Ran(0, box.Home + "/w/place\n", ""), box.Bm("jump", "place"));
            Assert.Equal((pid, pid, socket), (box.Pid, Assert.Single(box.Daemons), (string)box.Status["socket"]!));
        }
    }

    [Fact]
    public void F4_a_daemon_whose_data_directory_is_deleted_leaves()
    {
        Box.Visit("w/place");
        var pid = Box.Pid;
        Machine.Eventually(() => Platform.Files.Try(() => Directory.Delete(Box.Data, recursive: true)), () => "the daemon keeps writing");
        Box.Bm("add", "anew").Ok();
        Machine.Eventually(() => !Machine.IsRunning(pid), () => "the old daemon stays");
        Assert.Equal(["anew"], Box.Bookmarks().Keys);
        Assert.Equal(Box.Pid, Assert.Single(Box.Daemons));
    }

    [Fact]
    public void F9_a_newer_bm_takes_over_once_and_an_older_one_does_not_fight()
    {
        var (newer, version) = (Box.Dir("newer"), "9" + Release.Version[1..]);
        Box.Run("cp", "-r", Machine.Published + "/.", newer).Ok();
        File.WriteAllBytes(newer + "/bm", WithVersion(File.ReadAllBytes(newer + "/bm"), version));
        Box.Visit("w/place");
        var old = Box.Pid;

        Assert.Equal(new Ran(0, Box.Home + "/w/place\n", ""), Box.Run(newer + "/bm", "jump", "place"));
        var successor = Box.Pid;
        Box.Bm("add", "mark").Ok();
        Box.Run(newer + "/bm", "path", "mark").Ok();
        Assert.Equal((successor, version), (Box.Pid, (string)Box.Status["version"]!));
        Machine.Eventually(() => !Machine.IsRunning(old), () => "the old daemon stays");
        Assert.Matches("FAIL +versions", Box.Bm("doctor").Out);
    }

    [Fact]
    public void F9_an_upgrade_in_place_reaches_a_shell_that_calls_the_daemon_directly()
    {
        var installed = Box.Dir("installed");
        Box.Run("cp", "-r", Machine.Published + "/.", installed).Ok();
        Box.Environment["PATH"] = $"{installed}:{Box.Environment["PATH"]}";
        using var sh = new Tmux(Box, "zsh");
        sh.Ok($"cd {Box.Dir("w/place")}; cd /; bm daemon start");
        var old = Box.Pid;
        Box.Bash("cp installed/bm next && mv next installed/bm").Ok();
        Assert.Equal(("", Box.Home + "/w/place"), (sh.Ok("j place"), sh.Cwd));
        Assert.NotEqual(old, Box.Pid);
    }

    [Fact]
    public void F10_the_daemon_holds_nothing_of_the_shell_that_started_it()
    {
        var doomed = Box.Dir("doomed");
        using (var sh = new Tmux(Box, "bash"))
            Assert.Equal("done", sh.Ok($"cd {doomed}; trap '' TERM; x=$(bm list 2>&1 3>&1 7</etc/passwd); cd /; rmdir {doomed}; echo done"));

        var pid = Box.Pid;
        var held = Directory.GetFileSystemEntries($"/proc/{pid}/fd").ToDictionary(fd => Path.GetFileName(fd), fd => new FileInfo(fd).LinkTarget ?? "");
        Assert.All(["0", "1", "2"], fd => Assert.Equal("/dev/null", held[fd]));
        Assert.DoesNotContain(held.Values, target => target.Contains("/dev/pts") || target.Contains("passwd"));
        Assert.Equal("/", new DirectoryInfo($"/proc/{pid}/cwd").LinkTarget);
        Assert.Equal([$"{pid}", "0"], File.ReadAllText($"/proc/{pid}/stat").Split(' ')[5..7]);

        Machine.Signal(pid, "TERM");
        Machine.Eventually(() => !Machine.IsRunning(pid), () => "SIGTERM is ignored");
        Assert.False(File.Exists(Box.Data + "/run/bm.sock"));
    }

    private static byte[] WithVersion(byte[] executable, string version)
    {
        // A string constant is its length, then its UTF-16 text.
        byte[] constant = [.. BitConverter.GetBytes(Release.Version.Length), .. Encoding.Unicode.GetBytes(Release.Version)];
        Encoding.Unicode.GetBytes(version).CopyTo(executable, executable.AsSpan().IndexOf(constant) + sizeof(int));
        return executable;
    }
}
