namespace Bookmarks.Tests.Commands;

public class MaintenanceTests : Sandboxed
{
    [Fact]
    public void A_backup_of_an_empty_store_says_where_that_store_is() =>
        Assert.Contains("the store in ~/.local/share/bookmarks is empty", Box.Bm("backup", "saved").Err);

    [Fact]
    public void An_export_says_that_it_leaves_excluded_history_out()
    {
        Box.Visit("secret", "open");
        Box.Bm("export").Ok();
        Box.Bm("daemon", "stop").Ok();
        Box.Config("exclude = ['secret']");
        Assert.Contains("left out: 1 excluded directory", Box.Bm("export").Err);
    }

    [Fact]
    public void Mv_forget_clean_and_undo_change_the_daemons_store()
    {
        Box.Visit("old/src", "w/here", "w/deleted", "w/diary");
        Box.Bash("cp -r old new; rm -r old w/deleted").Ok();
        Box.Bm("mv", "old", "new").Ok();
        Box.Bm("forget", "--recursive", "w/diary").Ok();
        Assert.Equal([Box.Home + "/w/deleted"], Box.Bm("clean", "--dry-run").Lines);
        Assert.Equal([Box.Home + "/w/deleted"], Box.Bm("clean").Lines);
        Assert.Equal([Box.Home + "/new/src", Box.Home + "/w/here"], Box.Visits().Keys.Order());
        Box.Bm("undo").Ok();
        Assert.Equal(3, Box.Visits().Count);
    }

    [Fact]
    public void A_backup_is_taken_and_put_back_while_the_daemon_runs()
    {
        Box.Bm("add", "old").Ok();
        Box.Bm("backup", "saved.db").Ok();
        Box.Bm("add", "new").Ok();
        Box.Bm("restore", Box.Write("notes", "text")).Fails(1, "cannot restore");
        Assert.Contains("replaced", Box.Bm("restore", "saved.db").Err);
        Assert.Equal(["old"], Box.Bookmarks().Keys);
    }

    [RootFact]
    public void Clean_keeps_what_is_on_an_unmounted_disk()
    {
        Box.Write("script", """
            for disk in plain stray removed; do
                mkdir $disk; mount -t tmpfs none $disk; mkdir $disk/photos; bm visit $disk $disk/photos; bm query --list >/dev/null; umount $disk
            done
            touch stray/file; rmdir removed; bm clean
            """);
        Assert.Contains("dropped 0 directories; kept 4", Box.Run("unshare", "-m", "sh", "-e", "script").Err);
    }

    [Fact]
    public void Doctor_names_each_fault_and_its_remedy()
    {
        Box.Bm("add", "mark").Ok();
        Box.Config("\n\necho = 3");
        Box.Bash($"chmod 755 {Box.Data}").Ok();
        Box.Environment["PATH"] = "/usr/bin";
        var report = Box.Bm("doctor");
        Assert.Equal(1, report.Status);
        Assert.All(
            [
                "FAIL +path .*not on PATH; run", "FAIL +hook .*bm setup", "FAIL +config .*config.toml, line 3", "FAIL +permissions .*chmod",
                "ok +database", "ok +daemon", "ok +versions", @"ok +discovery +\d+ folders? known",
            ],
            pattern => Assert.Matches(pattern, report.Out));
    }
}
