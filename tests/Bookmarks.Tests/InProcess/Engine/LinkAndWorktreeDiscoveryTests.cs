using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Tests.InProcess;

/// <summary>Folders that are places although a scan does not enter them: links, ignored folders and worktrees.</summary>
public class LinkAndWorktreeDiscoveryTests : InProcessTest
{
    private const string MakeShop = "git init -q w/shop; git -C w/shop -c user.name=a -c user.email=a@b commit -q --allow-empty -m first";

    [Theory]
    [InlineData("helix", ".config/helix")]
    [InlineData("proj", "projects")]
    [InlineData("curr", "w/app/current")]
    public void A_link_is_offered_under_its_own_name_and_not_entered(string typed, string expected)
    {
        Me.Dirs(".config dotfiles/helix ../disk/code/inner w/app/v2");
        Me.Sh("ln -s ../dotfiles/helix .config/helix; ln -s $PWD/../disk/code projects; ln -s v2 w/app/current");
        Me.Cd("w/app");
        Assert.Empty(Me.Offers("inner"));
        Me.Jumps(typed, to: expected);
    }

    [Theory]
    [InlineData("mkdir -p vault/a; ln -s ../vault/a w/linked")]
    [InlineData("mkdir -p vault/a; ln -s vault .hop; ln -s ../.hop/a w/linked")]
    [InlineData("mkdir -p vault/linked; ln -s .. w/up")]
    [InlineData("mkdir -p x/node_modules/a; ln -s ../x/node_modules/a w/linked")]
    [InlineData("touch file; ln -s ../file w/linked")]
    [InlineData("ln -s missing w/linked")]
    [InlineData("ln -s linked w/linked")]
    public void A_link_to_what_is_no_place_is_not_offered(string making)
    {
        Me.Config("exclude = ['~/vault']");
        Me.Dir("w");
        Me.Sh(making);
        Me.Given("w/up=1");
        Assert.Empty(Me.Offers("linked"));
    }

    [Fact]
    public void A_link_is_judged_by_where_it_leads_now()
    {
        Me.Config("exclude = ['~/vault']");
        Me.Sh("mkdir -p w open/a vault/a; ln -s open .hop; ln -s ../.hop/a w/linked; touch -d '1 hour ago' w");
        Assert.Single(Me.Offers("linked"));
        Me.Sh("ln -sfn vault .hop");
        Assert.Empty(Me.Offers("linked"));
    }

    [Fact]
    public void A_link_to_a_forgotten_folder_is_not_offered()
    {
        Me.Given("w/diary=1");
        Me.Forget("w/diary");
        Me.Sh("ln -s diary w/linked");
        Assert.Empty(Me.Offers("linked"));
    }

    [Theory]
    [InlineData("w/shop", "w/shop/.worktrees/hotfix")]
    [InlineData("w/shop", "w/shop/.git/trees/hotfix")]
    [InlineData("w/shop", ".cache/tool/a/b/c/hotfix")]
    [InlineData("w/shop", "../far/away/hotfix")]
    [InlineData("w/bare.git", "w/bare.git/hotfix")]
    [InlineData("w/bare.git", "../far/away/hotfix")]
    public void A_worktree_is_found_wherever_it_is(string repository, string worktree)
    {
        Me.Sh($"{MakeShop}; git clone -q --bare w/shop w/bare.git; echo .worktrees/ >w/shop/.gitignore");
        Me.Sh("find . -type d | xargs touch -d '1 hour ago'");
        Assert.Empty(Me.Offers("hotfix"));

        Me.Sh($"git -C {repository} worktree add -q {Me.At(worktree)}");
        Assert.Equal(Me.At(worktree), Me.At(Me.Ask("hotfix")));
        Assert.Single(Me.Offers("hotfix"));

        Me.Sh($"rm -r {Me.At(worktree)}");
        Assert.Empty(Me.Offers("hotfix"));
    }

    [Fact]
    public void A_worktree_leads_to_the_main_checkout_and_the_other_worktrees_but_not_to_excluded_ones()
    {
        Me.Config("exclude = ['vault']");
        Me.Sh($"mkdir .far; cd .far; {MakeShop}; cd w/shop; for w in ../../../mine ../hotfix ../vault/hotfix2; do git worktree add -q $w; done");
        Me.Cd("mine");
        Assert.Equal([".far/w/hotfix"], Me.Offers("hotfix"));
        Assert.Equal(".far/w/shop", Me.Ask("shop"));
    }

    [Fact]
    public void A_worktree_is_spelled_through_the_link_that_leads_to_its_repository()
    {
        Me.Sh($"mkdir ../disk; ln -s ../disk code; cd code; {MakeShop}; git -C w/shop worktree add -q ../hotfix");
        Me.Cd("code/w/shop");
        Assert.Equal(["code/w/hotfix"], Me.Offers("hotfix"));
    }

    [Theory]
    [InlineData("mkfifo gitdir")]
    [InlineData("echo >gitdir")]
    [InlineData("echo /.git >gitdir")]
    [InlineData(@"printf '/a\0b/.git' >gitdir")]
    public void A_damaged_list_of_worktrees_does_no_harm(string making)
    {
        Me.Sh($"mkdir -p shop/billing shop/.git/worktrees/a; cd shop/.git/worktrees/a; {making}");
        Assert.Equal("shop/billing", Me.Ask("bill"));
    }

    [Theory]
    [InlineData("meta/repos")]
    [InlineData("meta/repos/billing")]
    [InlineData("meta/repos/acme/billing")]
    public void A_checkout_in_an_ignored_folder_is_found_and_entered_after_a_visit(string checkout)
    {
        Me.Dirs($"meta/.git {checkout}/.git {checkout}/inner");
        Me.Write("meta/.gitignore", "/repos/");
        Me.Sh("find . -type d | xargs touch -d '1 hour ago'");
        Me.Cd("meta");
        Assert.Empty(Me.Offers("inner"));
        Me.Jumps(PathText.Name(checkout), to: checkout);
        Assert.Equal([checkout + "/inner"], Me.Offers("inner"));
    }

    [Fact]
    public void My_ignored_folder_is_a_place_but_its_inside_is_not()
    {
        MakeCheckoutsWithTarget("mine", "other");
        Me.Cd("mine/src");
        Assert.Empty(Me.Offers("debu"));
        Assert.Equal(["mine/target", "other/target"], Me.Offers("target"));
        Me.Jumps("target", to: "mine/target");
        Assert.Empty(Me.Offers("debu"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("mine")]
    [InlineData("w/other/.worktrees/mine")]
    public void The_ignored_folder_of_another_checkout_is_reached_only_by_naming_that_checkout(string cwd)
    {
        MakeCheckoutsWithTarget("w/other");
        Me.Dirs("mine/.git w/other/.worktrees/mine/.git");
        Me.Given("w/other=9");
        Me.Cd(cwd);
        Assert.Contains("no match", Me.Fails("target"));
        Assert.Contains("no match", Me.Fails("w target"));
        Assert.Equal("w/other/target", Me.Ask("other target"));
    }

    [Fact]
    public void The_ignored_folder_of_another_checkout_is_no_rival()
    {
        MakeCheckoutsWithTarget("other");
        Me.Given("notes/targeting=1");
        Me.Jumps("target", to: "notes/targeting");
    }

    [Fact]
    public void A_part_of_a_name_does_not_lead_to_an_ignored_folder()
    {
        MakeCheckoutsWithTarget("mine");
        Me.Dir("tarballs");
        Me.Cd("mine");
        Me.Jumps("tar", to: "tarballs");
    }

    [Theory]
    [InlineData("link", "net/sub", "link")]
    [InlineData("link", "net", "link/sub")]
    [InlineData("link", ".", "link/net/sub")]
    public void A_foreign_mount_behind_a_link_is_scanned_only_from_within(string link, string target, string visited)
    {
        Me.Dir("../disk/net/sub/remote");
        Directory.CreateSymbolicLink(Me.At(link), Me.At("../disk/" + target));
        var mounts = new ForeignMounts($"2 1 0:9 / {Me.At("../disk/net")} rw - fuse.sshfs host: rw");
        Folder? FindAfterScan(string here, string path)
        {
            var tree = new FolderTree(new ScanFilter(Me.Home, Me.Data, Settings.Default, asksPermission: false));
            var roots = ScanPlan.Of([Me.At(visited)], tree.Filter, [Me.At(here)]);
            new Scan(new ScanJob(tree, roots, new ScanBudget(int.MaxValue, 1000)), new ScanDisk(Me.Clock), mounts).Execute();
            return tree.Top.Find(Me.At(path));
        }

        Assert.Null(FindAfterScan(here: "", visited));
        Assert.NotNull(FindAfterScan(here: visited, visited + "/remote"));
    }

    [Fact]
    public void A_folder_that_once_held_many_files_is_searched()
    {
        // Long names take the folder past 2 MiB on ext4, where it stays after they are deleted.
        Me.Sh("mkdir -p w/spool/billing; cd w/spool; seq -f %0240g 10000 | xargs touch; find . -type f -delete");
        Assert.Equal("w/spool/billing", Me.Ask("bill"));
    }

    [Fact]
    public void A_query_without_a_limit_lists_every_new_match()
    {
        Me.Sh("mkdir w; cd w; seq -f item%g 1039 | xargs mkdir");
        Me.Offers("item");
        Assert.Equal(1039, Me.Query("item", request => request.Limit = 0).Count);
    }

    private void MakeCheckoutsWithTarget(params string[] checkouts)
    {
        foreach (var checkout in checkouts)
        {
            Me.Dirs($"{checkout}/.git {checkout}/target/debug");
            Me.Write($"{checkout}/.gitignore", "/target");
            Me.Write($"{checkout}/target/CACHEDIR.TAG", "");
        }
    }
}
