using System.Text;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.Faults;

/// <summary>How the daemon comes and goes. <see cref="MacOSLifecycleTests"/> runs all of these again.</summary>
public class DaemonLifecycleTests : Sandboxed
{
    [Fact]
    public void The_daemon_stops_when_asked_even_with_a_client_connected_and_can_start_again()
    {
        using var idle = Box.Connect();
        var pid = Box.Pid;
        Box.Bm("daemon", "stop").Ok();
        Machine.Eventually(() => !Machine.IsRunning(pid), () => "the daemon stays");
        Assert.Null(idle.Receive());

        Box.Bm("daemon", "start").Ok();
        Assert.NotEqual(pid, Box.Pid);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(120)]
    public void Only_one_daemon_runs_whatever_happens_to_the_socket(int homeLength)
    {
        using var box = new Sandbox(new string('h', homeLength));
        box.Environment["LD_PRELOAD"] = Box.Environment.GetValueOrDefault("LD_PRELOAD", "");
        box.Visit("w/place");
        var (pid, socket) = (box.Pid, (string)box.Status["socket"]!);
        box.Environment["XDG_RUNTIME_DIR"] = box.Dir("run");
        box.Environment["TMPDIR"] = box.Dir("tmp");
        foreach (var lost in new[] { socket, Path.GetDirectoryName(socket)! })
        {
            // The daemon may be putting its files back while they are being removed.
            Machine.Eventually(() => box.Run("rm", "-rf", lost).Status == 0, () => $"{lost} cannot be removed");
            Assert.Equal(new Ran(0, box.Home + "/w/place\n", ""), box.Bm("jump", "place"));
            Assert.Equal((pid, pid, socket), (box.Pid, Assert.Single(box.Daemons), (string)box.Status["socket"]!));
        }
    }

    [Fact]
    public void A_daemon_whose_data_directory_is_deleted_leaves()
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
    public void A_newer_bm_takes_over_once_and_an_older_one_does_not_fight()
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
    public void An_upgrade_in_place_reaches_a_shell_that_calls_the_daemon_directly()
    {
        var installed = Box.Dir("installed");
        Box.Run("cp", "-r", Machine.Published + "/.", installed).Ok();
        Box.Environment["PATH"] = $"{installed}:{Box.Environment["PATH"]}";
        using var sh = new Tmux(Box, "zsh");
        sh.Ok($"cd {Box.Dir("w/place")}; cd /; bm daemon start");
        var old = Box.Pid;
        Box.Bash("cp installed/bm next && mv next installed/bm").Ok();
        sh.Jumps("j place", to: Box.Home + "/w/place");
        Assert.NotEqual(old, Box.Pid);
    }

    [Fact]
    public void The_daemon_holds_nothing_of_the_shell_that_started_it()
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
