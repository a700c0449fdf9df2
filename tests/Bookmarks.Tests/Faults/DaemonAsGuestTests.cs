namespace Bookmarks.Tests.Faults;

/// <summary>The daemon leaves when it is not needed, and bm works without it.</summary>
public class DaemonAsGuestTests : Sandboxed
{
    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    public void The_daemon_ends_after_the_last_shell_and_loses_no_visit(string shell)
    {
        var place = Box.Dir("w/place");
        int pid;
        using (var sh = new Tmux(Box, shell))
        {
            sh.Ok($"cd {place}; bm daemon start");
            sh.Ok("cd /");
            sh.Jumps("j place", to: place);
            pid = Box.Pid;
            Box.Config("daemon_idle_seconds = 1");
            sh.Ok("bm list");
        }

        Machine.Eventually(() => !Machine.IsRunning(pid), () => "the daemon stays");
        Assert.Contains("no shell or client uses it", File.ReadAllText(Box.Data + "/daemon.log"));
        Assert.Equal(2, Box.Visits()[place]);
    }

    [Fact]
    public void A_daemon_that_a_service_manager_runs_has_the_same_runtime_settings_and_ends_with_success()
    {
        using var unit = Machine.Start(Machine.Published + "/bm", ["daemon", "run"], Box.Environment);
        Machine.Eventually(() => File.Exists(Box.Data + "/run/bm.sock"), () => "the daemon does not listen");
        Assert.Contains("DOTNET_GCRegionSize=", Machine.ReadOrEmpty($"/proc/{unit.Id}/environ"));

        Box.Config("daemon = false");
        Machine.Finish(unit).Ok();
        Box.Bm("daemon", "run").Ok();
        Assert.Empty(Box.Daemons);
    }

    [Fact]
    public void With_the_daemon_switched_off_bm_answers_and_does_the_maintenance()
    {
        Box.Config("daemon = false");
        Box.Visit(("w/place", 1000), ("w/other", 1000));
        Assert.Equal(Box.Home + "/w/place", Box.Bm("jump", "place").Ok());

        Assert.Equal(1000, Box.Visits()[Box.Home + "/w/place"]);
        Assert.InRange(Directory.GetFiles(Box.Data + "/journal").Sum(file => new FileInfo(file).Length), 0, 1000);
        Assert.Contains("with 1 backup", Box.Bm("doctor").Out);
        Assert.Contains("not used, because the config says daemon = false", Box.Bm("doctor").Out);
        Box.Bm("daemon", "start").Fails(1, "daemon = false");

        Box.Config("daemon = false\nbroken");
        Box.Bm("jump", "place").Ok();
        Assert.Empty(Box.Daemons);
    }

    [Theory]
    [InlineData("-v 600000")]
    [InlineData("-v 800000")]
    [InlineData("-v 1000000")]
    [InlineData("-f 1000")]
    [InlineData("-f 5000")]
    [InlineData("-n 16")]
    public void Jumps_work_under_a_resource_limit_and_start_no_daemon_that_would_inherit_it(string limit)
    {
        string[] places = [Box.Dir("w/visited"), Box.Dir("w/discovered")];
        var ran = Box.Bash($"ulimit {limit}; bm visit w/visited && bm jump visited && bm jump discovered");
        Assert.Equal(string.Join('\n', places), ran.Ok());
        Assert.Empty(Box.Daemons);
    }

    [Fact]
    public void A_low_priority_does_not_pass_to_later_commands_through_the_daemon()
    {
        // Asking bm for the pid would replace the daemon.
        int Pid() => int.Parse(File.ReadAllText(Box.Data + "/daemon.pid"));

        Box.Bash("""eval "$(bm init bash)"; nice -n 19 bm list; true""").Ok();
        Assert.Empty(Box.Daemons);

        // With no shell to compare itself with, as from cron, it starts one.
        Box.Run("nice", "-n", "19", "bm", "daemon", "start").Ok();
        var slow = Pid();
        Box.Run("nice", "-n", "19", "bm", "list").Ok();
        Assert.Equal(slow, Pid());

        Box.Bm("list").Ok();
        Assert.NotEqual(slow, Pid());
        Assert.Equal(Box.Run("nice").Ok(), File.ReadAllText($"/proc/{Pid()}/stat").Split(' ')[18]);
    }

    [Fact]
    public void A_write_beyond_the_limit_on_file_size_fails_with_a_message_and_loses_nothing()
    {
        Box.Config("daemon = false");
        Box.Bm("add", "mark").Ok();
        Assert.Contains("mark", Box.Bash("ulimit -f 1000; bm list").Ok());
        Box.Bash("ulimit -f 40; bm backup copy.db").Fails(1, "cannot back up");
        Assert.Contains("mark", Box.Bm("list").Ok());
    }

    [RootFact]
    public void The_host_replaces_a_daemon_that_was_started_in_a_container_but_not_the_reverse()
    {
        // The outer namespaces make the script the host, whatever the tests run in.
        Box.Write("script", """
            mkdir place; pid() { cat .local/share/bookmarks/daemon.pid; }
            unshare -m sh -c 'bm visit place; bm daemon start'; first=$(pid)
            bm daemon run; bm jump place; second=$(pid)
            unshare -m bm jump place; unshare -mpf --mount-proc bm jump place
            test $first != $second; test $second = $(pid); bm daemon stop
            """);
        var ran = Box.Run("unshare", "-mpf", "--mount-proc", "sh", "-e", "script");
        Assert.Equal(Enumerable.Repeat(Box.Home + "/place", 3), ran.Ok().Split('\n'));
    }
}
