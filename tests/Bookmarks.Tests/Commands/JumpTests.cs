namespace Bookmarks.Tests.Commands;

/// <summary>What the published executable prints for jumps and queries. Their rules are tested in process.</summary>
public class JumpTests : Sandboxed
{
    [Fact]
    public void What_was_learnt_is_shown_and_the_command_that_is_named_drops_it()
    {
        Box.Visit("w/shop", "w/shop-admin");
        using (var rpc = Box.Connect())
            rpc.Result("choose", new { words = new[] { "shop" }, path = Box.Home + "/w/shop-admin" });
        Assert.Contains("~/w/shop-admin (learnt: chosen)", Box.Bm("query", "--explain", "shop").Ok());
        Assert.Equal("~/w/shop-admin (learnt; 'bm forget --query shop' drops that)\n", Box.Bm("jump", "shop").Err);
        Box.Bm("forget", "--query", "shop").Ok();
        Assert.Equal(Box.Home + "/w/shop", Box.Bm("jump", "shop").Ok());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void New_and_moved_folders_are_reached_with_or_without_the_daemon(bool isFrozen)
    {
        Box.Bm("add", "shop", Box.Dir("w/shop")).Ok();
        if (isFrozen)
            Machine.Signal(Box.Pid, "STOP");
        Box.Bash("mv w/shop w/store; mkdir w/billing").Ok();

        Assert.Equal(Box.Home + "/w/billing", Box.Bm("jump", "bill").Ok());
        Assert.Equal("~/w/store (moved from ~/w/shop; to keep the old path on record, run 'bm undo')\n", Box.Bm("jump", "--bookmark", "shop").Err);
        Assert.Equal(new Ran(0, Box.Home + "/w/store\n", ""), Box.Bm("jump", "--bookmark", "shop"));
        Box.Bm("undo").Ok();
        Assert.Equal(Box.Home + "/w/shop", Box.Bookmarks()["shop"]);
    }

    [RootFact]
    public void Other_file_systems_and_unreadable_folders_are_not_entered()
    {
        // The FUSE mount's server never reads a request. Without its capabilities, root obeys permissions.
        Box.Write("script", """
            mkdir -p w/found-hung w/found-disk w/found-shut/found w/found-open; chmod 0 w/found-shut
            mount -t tmpfs none w/found-disk; mkdir w/found-disk/found
            exec 9<>/dev/fuse; mount -i -t fuse -o fd=9,rootmode=40000,user_id=0,group_id=0 hang w/found-hung
            setpriv --bounding-set=-all sh -c 'bm query --list found | sort; bm daemon stop'
            """);
        Assert.Equal([Box.Home + "/w/found-disk", Box.Home + "/w/found-open"], Box.Run("unshare", "-m", "sh", "script").Lines);
    }

    [RootFact]
    public void A_scan_that_gets_stuck_goes_on_elsewhere()
    {
        Box.Write("script", """
            mkdir -p net/sub w/billing; ln -s net/sub link; bm visit link; bm daemon stop
            exec 9<>/dev/fuse; mount -i -t fuse -o fd=9,rootmode=40000,user_id=0,group_id=0 hang net
            bm jump bill; mkdir w/later; bm jump later; bm daemon stop
            """);
        Assert.Equal([Box.Home + "/w/billing", Box.Home + "/w/later"], Box.Run("unshare", "-m", "sh", "script").Lines);
    }
}
