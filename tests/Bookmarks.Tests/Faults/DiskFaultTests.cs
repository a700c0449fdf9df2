using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Tests.Faults;

/// <summary>What happens to the data directory, and its disk, under a running daemon.</summary>
public class DiskFaultTests : Sandboxed
{
    [Fact]
    public void A_daemon_started_under_another_config_keeps_the_usual_exclusions()
    {
        Box.Config("exclude = ['secret']");
        Box.Run("env", "BM_CONFIG=" + Box.Write("other.toml", ""), "bm", "daemon", "start").Ok();
        Box.Visit("w/secret", "w/open");
        Journal.Append(Box.Data + "/journal", new NavigationEvent(NavigationKind.Visit, 1, "old-shim", "", Box.Dir("w/secret")));
        Box.Bm("daemon", "stop").Ok();
        Assert.DoesNotContain("w/secret", Box.Stored());
    }

    [Fact]
    public void A_moved_data_directory_gets_the_next_bookmark_and_the_old_one_stays_gone()
    {
        Box.Bm("add", "before").Ok();
        Directory.Move(Box.Data, Box.Home + "/moved");
        Box.Environment["BM_DATA_DIR"] = Box.Home + "/moved";
        Box.Bm("add", "after").Ok();
        Box.Bm("daemon", "stop").Ok();
        Machine.Eventually(() => Box.Daemons.Count == 0, () => "a daemon is left");

        Assert.Equal(["after", "before"], Box.Bookmarks().Keys);
        Assert.False(Directory.Exists(Box.Data));
    }

    [Theory]
    [InlineData("cp -r copy/. $data")]
    [InlineData("rm -r $data; cp -a copy $data")]
    [InlineData("tar cf - -C copy . | tar xf - -C $data")]
    public void A_copy_that_is_put_back_over_a_running_daemon_holds_what_it_held(string puttingBack)
    {
        Box.Bm("add", "kept").Ok();
        Box.Bm("daemon", "stop").Ok();
        Box.Run("cp", "-a", Box.Data, "copy").Ok();
        Box.Bm("rm", "kept").Ok();
        Box.Bm("add", "later").Ok();

        Box.Bash($"data={Box.Data}; {puttingBack}").Ok();
        Assert.Equal(["kept"], Box.Bookmarks().Keys);
        Box.Bm("daemon", "stop").Ok();
        Assert.Equal(["kept"], Box.Bookmarks().Keys);
    }

    [Fact]
    public void A_forget_under_a_frozen_daemon_leaves_no_trace()
    {
        Box.Visit("w/kept", "w/diary");
        Box.Bm("add", "mark").Ok();
        var pid = Box.Pid;
        Machine.Signal(pid, "STOP");
        Box.Bm("forget", "w/diary").Ok();
        Machine.Signal(pid, "CONT");

        Assert.Equal([Box.Home + "/w/kept"], Box.Visits().Keys);
        Machine.Eventually(() => !Box.Stored().Contains("diary"), () => "the path is still stored");
    }

    [Fact]
    public void Without_inotify_watches_the_journal_is_still_read_and_trimmed()
    {
        const int visits = 5000;
        Preload("no-watches");
        Box.Bm("daemon", "start").Ok();
        Box.Visit(("w/place", visits));
        Machine.Eventually(() => FileStamp.Of(Box.Data + "/journal/moves").Size < 1000, () => "the journal is never trimmed");
        Assert.Equal(visits, Box.Visits().Values.Single());
    }

    [Fact]
    public void The_daemon_answers_jumps_while_a_sync_hangs()
    {
        var gate = PreloadGate();
        Box.Visit("w/place");
        using var rpc = Box.Connect();
        File.WriteAllText(gate, "");
        var saving = Machine.Start(Machine.Published + "/bm", ["add", "mark"], Box.Environment, Box.Home);
        Machine.Eventually(() => File.Exists(gate + ".waiting"), () => "nothing was synced");

        Assert.Equal(Box.Home + "/w/place", (string?)rpc.Result("jump", new { words = new[] { "place" }, cwd = "/" })["path"]);
        Assert.False(saving.HasExited);
        File.Delete(gate);
        Machine.Finish(saving).Ok();
    }

    [Fact]
    public void A_commit_that_the_disk_does_not_confirm_is_called_unknown()
    {
        var gate = PreloadGate();
        Box.Bm("add", "first").Ok();
        File.WriteAllText(gate + ".fail", "");
        var refusal = Box.Bm("add", "second");
        File.Delete(gate + ".fail");

        Box.Kill();
        Assert.Equal(1, refusal.Status);
        Assert.Matches(Box.Bookmarks().ContainsKey("second") ? "is unknown" : "cannot save|is unknown", refusal.Err);
    }

    [RootFact]
    public void A_shell_with_mounts_of_its_own_bookmarks_and_reaches_what_it_sees()
    {
        Box.Bm("daemon", "start").Ok();
        Box.Write("script", "mount -t tmpfs none mnt; mkdir mnt/inner mnt/seen; bm add in mnt/inner; bm visit mnt/seen; bm jump in; bm jump seen");
        Box.Dir("mnt");
        Assert.Equal([Box.Home + "/mnt/inner", Box.Home + "/mnt/seen"], Box.Run("unshare", "-m", "sh", "-e", "script").Lines);
        Assert.Equal(["in"], Box.Bookmarks().Keys);
    }

    [Fact]
    public void The_daemon_keeps_its_lock_on_the_database_through_backups_and_reloads()
    {
        Box.Bm("add", "mark").Ok();
        for (var i = 0; i < 3; i++)
        {
            Box.Visit("w/diary");
            Box.Bm("backup", "saved.db").Ok();
            Box.Bm("forget", "w/diary").Ok();
        }

        var holder = $@"POSIX +ADVISORY +READ +{Box.Pid} \w+:\w+:{FileStamp.Of(Box.Database).Inode} ";
        Assert.Matches(holder, File.ReadAllText("/proc/locks"));
    }

    private string PreloadGate()
    {
        Preload("slow-sync");
        return Box.Environment["SYNC_GATE"] = Box.Root + "/gate";
    }

    private void Preload(string name)
    {
        Box.Run("gcc", "-shared", "-fPIC", "-o", $"{Box.Root}/{name}.so", $"{Machine.Repository}/tests/Bookmarks.Tests/Faults/{name}.c").Ok();
        Box.Environment["LD_PRELOAD"] = $"{Box.Root}/{name}.so";
    }
}
