namespace Bookmarks.Tests;

public class UpkeepTests : Sandboxed
{
    [Fact]
    public void Mv_carries_history_and_bookmarks_by_whole_components()
    {
        Box.Visit(("old/src", 3), ("older/src", 1), ("new/src", 2));
        Box.Bm("add", "mark", "old/src").Ok();
        Directory.Delete(Box.Home + "/old", recursive: true);
        Box.Bm("mv", "old", "nowhere").Fails(1, "no such directory");
        Box.Bm("mv", "old", "new").Ok();
        Box.Kill();
        Assert.Equal(new Dictionary<string, long> { [Box.Home + "/new/src"] = 5, [Box.Home + "/older/src"] = 1 }, Box.Visits());
        Assert.Equal(Box.Home + "/new/src", Box.Bookmarks()["mark"]);
    }

    [Fact]
    public void Forget_drops_one_directory_or_a_tree_and_leaves_bookmarks()
    {
        Box.Visit("a", "a/b", "a/b/c", "ab");
        Box.Bm("add", "mark", "a").Ok();
        Box.Bm("forget", "a/b").Ok();
        Assert.Equal(3, Box.Visits().Count);
        Box.Bm("forget", "--recursive", "a").Ok();
        Box.Kill();
        Assert.Equal([Box.Home + "/ab"], Box.Visits().Keys);
        Assert.Single(Box.Bookmarks());
    }

    [Fact]
    public void Clean_drops_what_was_deleted_and_keeps_what_may_come_back()
    {
        Box.Visit("w/here", "w/deleted", "w/deleted/below", "only/child", "stick/photos");
        Directory.CreateSymbolicLink(Box.Home + "/w/link", Box.Dir("stick"));
        Box.Bm("visit", "w/link").Ok();
        Box.Bash("rm -r w/deleted only/child stick").Ok();
        string[] gone = [Box.Home + "/only/child", Box.Home + "/w/deleted", Box.Home + "/w/deleted/below"];

        Assert.Equal(gone, Box.Bm("clean", "--dry-run").Lines);
        Assert.Equal(6, Box.Visits().Count);
        Assert.Equal(gone, Box.Bm("clean").Lines);
        Assert.Equal(["/stick/photos", "/w/here", "/w/link"], Box.Visits().Keys.Select(path => path[Box.Home.Length..]).Order());
    }

    [RootFact]
    public void Clean_keeps_what_is_on_an_unmounted_disk()
    {
        Box.Write("script", "mkdir usb; mount -t tmpfs none usb; mkdir usb/photos; bm visit usb/photos; umount usb; bm clean");
        Assert.Contains("dropped 0 directories; kept 1", Box.Run("unshare", "-m", "sh", "-e", "script").Err);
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
            ["FAIL +path .*not on PATH; add", "FAIL +hook .*bm setup", "FAIL +config .*config.toml, line 3", "FAIL +permissions .*chmod", "ok +database", "ok +daemon", "ok +versions"],
            pattern => Assert.Matches(pattern, report.Out));
    }
}
