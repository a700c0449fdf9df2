using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>Folders that were never entered.</summary>
public class DiscoveryTests : InProcessTest
{
    [Theory]
    [InlineData("docu", "Documents")]
    [InlineData("taxes", "Documents/taxes")]
    [InlineData("bill", "work/billing")]
    [InlineData("nvim", ".config/nvim")]
    [InlineData("blilng", null)]
    [InlineData("bliling", "work/billing")]
    public void A_first_jump_needs_no_history_and_says_where_it_went(string typed, string? expected)
    {
        Me.Dirs("Documents/taxes work/billing .config/nvim");
        if (expected is null)
            Assert.Contains("no match", Me.Fails(typed));
        else
            Assert.Equal((expected, true), (Me.Ask(typed), Me.Last.Announce));
    }

    [Fact]
    public void The_checkout_I_am_in_is_known_in_full()
    {
        const string deep = "w/shop/a/b/c/d/src/web/components";
        Me.Dirs($"w/shop/.git {deep}");
        Me.Cd("w/shop/docs");
        Assert.Equal(deep, Me.Ask("compo"));
        Assert.True(Assert.Single(Me.Query("compo")).New);
    }

    [Theory]
    [InlineData("fix/pkg/tests")]
    [InlineData("fix/moved/elsewhere/tests")]
    public void A_namesake_in_this_checkout_beats_a_busy_one(string mine)
    {
        Me.Given("main/pkg/tests=60");
        Me.Dirs($"main/.git {mine}");
        Me.Write("fix/.git", "gitdir: elsewhere");
        Me.Cd("fix");
        Assert.Equal((mine, true), (Me.Ask("tests"), Me.Last.Announce));
    }

    [Theory]
    [InlineData("blog/posts", "a/b/c/blog/posts")]
    [InlineData("blo/posts/2026/may", "a/b/c/blog/posts/2026/may")]
    [InlineData("blog po", "a/b/c/blog/posts")]
    [InlineData(". lib", "x/y/z/here/src/lib")]
    public void Words_reach_below_a_known_place(string typed, string expected)
    {
        Me.Given("a/b/c/blog=2 other/lib=9");
        Me.Dirs("a/b/c/blog/posts/2026/may x/y/z/here/src/lib");
        Me.Cd("x/y/z/here");
        Assert.Equal(expected, Me.Ask(typed));
    }

    [Fact]
    public void A_new_whole_name_beats_a_known_middle_but_not_a_known_start()
    {
        Me.Given("w/rapid-notes=1 w/application=5");
        Me.Dirs("w/api far/away/app");
        Assert.Equal(("w/api", "w/application"), (Me.Ask("api"), Me.Ask("app")));
    }

    [Fact]
    public void Of_two_new_namesakes_the_nearer_is_meant()
    {
        Me.Dirs("a/x/notes b/x/notes");
        Me.Cd("b/y");
        Assert.Equal("b/x/notes", Me.Ask("notes"));
    }

    [Fact]
    public void What_was_made_or_deleted_a_moment_ago_counts_at_once()
    {
        Me.Given("a/b/c/known=1");
        for (var i = 0; i < 20; i++)
        {
            Assert.Contains("no match", Me.Fails("fresh"));
            Me.Dir($"a/b/c/known/fresh{i}");
            Assert.Equal($"a/b/c/known/fresh{i}", Me.Ask("fresh"));
            Directory.Delete(Me.At($"a/b/c/known/fresh{i}"));
            Assert.Empty(Me.Offers("fresh"));
        }
    }

    [Fact]
    public void Neither_a_long_history_nor_a_large_checkout_hides_what_is_new_in_the_other()
    {
        Me.Given(string.Join(' ', Enumerable.Range(0, 900).Select(i => $"old/{i}/a/b=1")));
        Me.Sh("mkdir -p shop/.git shop/a/b shop/big; cd shop/big; for i in $(seq 50); do seq -f $i/%g/x/y 20; done | xargs mkdir -p");
        Me.Cd("notes/2026/may");
        Me.Cd("shop");
        Me.Sh("find . -type d | xargs touch -d '1 hour ago'");
        Me.Fails("fresh");

        Me.Dirs("shop/a/b/fresh-deep notes/2026/may/fresh-far");
        Assert.Equal(["notes/2026/may/fresh-far", "shop/a/b/fresh-deep"], Me.Offers("fresh").Order());
    }

    [Theory]
    [InlineData("mkdir -p w/shop/node_modules/unwanted")]
    [InlineData("mkdir -p w/shop/.git/unwanted")]
    [InlineData("mkdir -p w/shop/a/out/unwanted; echo out/ >w/shop/.gitignore")]
    [InlineData("mkdir -p w/shop/dist/unwanted; echo /dist >w/shop/.gitignore")]
    [InlineData("mkdir -p w/shop/out/unwanted w/shop/.git/info; echo 'ou*' >w/shop/.git/info/exclude")]
    [InlineData("mkdir -p w/shop/unwanted/unwanted; touch w/shop/unwanted/CACHEDIR.TAG")]
    [InlineData("mkdir -p x/y/unwanted; touch x/y/unwanted/pyvenv.cfg")]
    [InlineData("git init -q --bare w/unwanted.git")]
    [InlineData("mkdir -p w/secret/unwanted")]
    [InlineData("mkdir -p .local/share/Trash/files/unwanted w/.Trash-1000/unwanted")]
    [InlineData("mkdir -p .cache/unwanted .ssh/unwanted .unwanted Library/unwanted AppData/unwanted")]
    [InlineData("mkdir -p ../outside/unwanted; ln -s ../../outside w/link; ln -s . w/unwanted")]
    [InlineData("mkdir -p w/crowd; cd w/crowd; seq -f unwanted%g 6000 | xargs mkdir")]
    public void Junk_is_not_offered(string making)
    {
        Me.Config("exclude = ['secret']");
        Me.Dirs("w/shop/.git w/shop/src/wanted");
        Me.Cd("w/shop");
        Me.Sh(making);
        Assert.Equal(["w/shop/src/wanted"], Me.Offers("wanted"));
    }

    [Fact]
    public void A_visit_to_junk_opens_only_a_checkout_in_it()
    {
        Me.Dirs("shop/.git shop/node_modules/pkg/found-a shop/vendor/plain/found-b shop/vendor/own/.git shop/vendor/own/a/b/c/found-c");
        Me.Write("shop/.gitignore", "vendor");
        Me.Given("shop/node_modules/pkg=1 shop/vendor/plain=1 shop/vendor/own=1");
        Assert.Equal(["shop/vendor/own/a/b/c/found-c"], Me.Offers("found"));
    }

    [Fact]
    public void An_edit_of_an_ignore_file_counts_at_once()
    {
        Me.Dirs("shop/.git shop/a/b/output/inner");
        Me.Write("shop/.gitignore", "other");
        Me.Sh("find shop -type d | xargs touch -d '1 hour ago'");
        Me.Cd("shop");
        Assert.Single(Me.Offers("inner"));
        Me.Write("shop/.gitignore", "output");
        Assert.Empty(Me.Offers("inner"));
        Me.Write("shop/.gitignore", "");
        Assert.Single(Me.Offers("inner"));
    }

    [Fact]
    public void A_home_that_is_a_checkout_of_dotfiles_hides_nothing()
    {
        Me.Dirs(".git work/billing");
        Me.Write(".gitignore", "*");
        Assert.Equal("work/billing", Me.Ask("bill"));
    }

    [Fact]
    public void An_ignore_file_that_is_a_pipe_is_not_read()
    {
        Me.Sh("mkdir -p w/billing; mkfifo w/.gitignore");
        Assert.Equal("w/billing", Me.Ask("bill"));
    }

    [Fact]
    public void Roots_widen_it_and_the_config_turns_it_off()
    {
        var tool = Directory.CreateDirectory(Me.Root + "/srv/newtool").FullName;
        Me.Dir("w/billing");
        Assert.Contains("no match", Me.Fails("newtool"));
        Me.Config($"roots = ['{Me.Root}/srv']");
        Assert.Equal(tool, Me.Ask("newtool"));

        Me.Config("discover = false");
        Assert.Contains("no match", Me.Fails("bill"));
        Assert.Null(Me.Api.Status(new StatusRequest { Discover = true }).Discovery);
    }

    [Fact]
    public void A_link_in_a_root_is_offered_as_it_always_was()
    {
        Directory.CreateSymbolicLink(Me.Dir("w") + "/linked", Directory.CreateDirectory(Me.Root + "/target").FullName);
        Me.Config("roots = ['~/w']");
        Assert.Equal("w/linked", Me.Ask("link"));
    }

    [Fact]
    public void Nothing_that_is_found_becomes_history()
    {
        Me.Dirs("w/billing w/unrelated");
        Me.Given("w/known=1");
        Assert.Single(Me.Offers("bill"));
        Me.RunMaintenance();
        Assert.Equal(["w/known"], Me.Offers(""));
        Assert.Empty(Me.Query("bill", request => request.Known = true));
        Assert.DoesNotContain("billing", Me.Stored());
    }

    [Fact]
    public void A_forgotten_folder_does_not_come_back_as_a_new_one()
    {
        Me.Given("w/diary=1");
        Me.Forget("w/diary");
        Me.Crash();
        Assert.Contains("no match", Me.Fails("diary"));
    }

    [Fact]
    public void Where_the_system_would_ask_for_permission_the_inside_waits_for_a_visit()
    {
        Me.Coordinator.Discovery.AsksPermission = true;
        Me.Dir("Documents/taxes");
        Assert.Equal("Documents", Me.Ask("docu"));
        Assert.Contains("no match", Me.Fails("taxes"));
        Me.Cd("Documents");
        Me.Work();
        Assert.Equal("Documents/taxes", Me.Ask("taxes"));
    }

    [Theory]
    [InlineData("Movies/TV/hidden", "Movies", false)]
    [InlineData("Music/Music/hidden", ".", false)]
    [InlineData("Library/Containers/hidden", "Library", false)]
    [InlineData("Library/Application Support/AddressBook/hidden", "Library/Application Support", false)]
    [InlineData("Pictures/trips/hidden", "Pictures/trips", true)]
    [InlineData("Music/synth/src/deep/hidden", "Music/synth", true)]
    [InlineData("code/Music/hidden", ".", true)]
    public void On_macOS_no_guarded_folder_is_listed_before_it_is_entered(string folder, string entered, bool isFound)
    {
        Me.Coordinator.Discovery.AsksPermission = true;
        Me.Dir(folder);
        Me.Dir("Music/synth/.git");
        Me.Cd(entered);
        Me.Work();
        Assert.Equal(isFound, Me.Query("hidden").Count > 0);
    }

    [Fact]
    public void On_macOS_each_volume_is_foreign_and_on_Windows_a_system_junction_is_no_folder()
    {
        var mounts = new Platform.ForeignMounts("") { Volumes = "/Volumes" };
        Assert.Equal(("/Volumes/Backup", null), (mounts.Holding("/Volumes/Backup/photos"), mounts.Holding("/Users/me/Volumes/x")));

        const FileAttributes Junction = FileAttributes.Directory | FileAttributes.ReparsePoint;
        Assert.True(Platform.FolderListing.IsSystemJunction(Junction | FileAttributes.Hidden | FileAttributes.System));
        Assert.False(Platform.FolderListing.IsSystemJunction(Junction | FileAttributes.Hidden));
    }

    [Fact]
    public void The_budget_is_spent_on_what_is_near_and_says_where_it_ended()
    {
        Me.Coordinator.Discovery.Budget = 300;
        Me.Sh("mkdir -p big/.git shop/.git shop/a/b/c/d/near; cd big; for i in $(seq 40); do seq -f $i/%g 40; done | xargs mkdir -p");
        Me.Given("big=9");
        Me.Cd("shop");
        Me.Coordinator.Read(state =>
        {
            Me.Coordinator.Discovery.Begin(state.Settings, state.KnownPaths, Assert.Fail);
            return true;
        });

        Assert.Equal("shop/a/b/c/d/near", Me.Ask("near"));
        var status = Me.Api.Status(Me.Fill(new StatusRequest { Discover = true })).Discovery!;
        Assert.InRange(status.Folders, 300, 700);
        Assert.StartsWith(Me.At("big/"), status.CutOff);
    }

    [Fact]
    public void A_checkout_larger_than_the_budget_leaves_room_for_other_known_places()
    {
        Me.Coordinator.Discovery.Budget = 300;
        Me.Sh("mkdir -p big/.git shop/a/near; cd big; for i in $(seq 40); do seq -f $i/%g 40; done | xargs mkdir -p");
        Me.Given("shop=1");
        Me.Cd("big");

        Assert.Equal("shop/a/near", Me.Ask("near"));
    }

    [Fact]
    public void Only_mounts_of_local_disks_are_trusted()
    {
        var mounts = new Platform.ForeignMounts("""
            1 0 8:1 / / rw - ext4 /dev/sda1 rw
            2 1 0:9 / /net/my\040share rw shared:1 - nfs4 host:/x rw
            3 2 8:2 / /net/my\040share/disk rw - xfs /dev/sdb1 rw
            """);
        Assert.Equal([null, "/net/my share", null], new[] { "/home/a", "/net/my share/a", "/net/my share/disk/a" }.Select(mounts.Holding));
    }

    [Theory]
    [InlineData("--bookmark ok/tls")]
    [InlineData("ok/tls")]
    public void A_folder_that_is_not_below_a_bookmark_is_offered_what_matches_there(string typed)
    {
        Me.Dirs("okhttp/ok-tls other/tls");
        Me.Save("ok", "okhttp");
        Assert.Equal(["okhttp/ok-tls"], Me.IsAsked(typed));
        Assert.Contains("did you mean ~/okhttp/ok-tls?", Me.Fails(typed));
    }
}
