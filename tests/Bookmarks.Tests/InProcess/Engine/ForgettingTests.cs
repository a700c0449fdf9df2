using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;

namespace Bookmarks.Tests.InProcess;

/// <summary>Forgetting, cleaning and excluding.</summary>
public class ForgettingTests : InProcessTest
{
    [Fact]
    public void A_strict_forget_drops_nothing_if_one_folder_was_never_visited()
    {
        Me.Given("known=1");
        string[] paths = [Me.At("known"), Me.Dir("unknown")];
        var failure = Assert.Throws<BookmarksException>(() => Me.Api.Forget(Me.Fill(new ForgetRequest { Paths = paths, Strict = true })));
        Assert.Contains("not in the history: ~/unknown", failure.Message);
        Assert.Equal("known=1", Me.Visits());
    }

    [Fact]
    public void Forget_drops_one_directory_or_a_tree_and_leaves_bookmarks()
    {
        Me.Given("a=1 a/b=1 a/b/c=1 ab=1");
        Me.Save("mark", "a");
        Me.Forget("a/b");
        Assert.Equal("a/b/c=1 a=1 ab=1", Me.Visits());
        Me.Forget("a", recursive: true);
        Me.Crash();
        Assert.Equal(("ab=1", "mark=a"), (Me.Visits(), Me.Bookmarks()));
    }

    [Fact]
    public void All_that_a_query_lists_can_be_forgotten_although_some_was_never_visited()
    {
        Me.Given("w/tmp-old=1 w/kept=1");
        Me.Dir("w/tmp-new");
        string[] listed = [.. Me.Query("tmp").Select(place => place.Path)];
        Assert.Equal(2, listed.Length);

        Me.Api.Forget(Me.Fill(new ForgetRequest { Paths = listed }));
        Assert.Equal("w/kept=1", Me.Visits());
        Assert.Empty(Me.Query("tmp"));
    }

    [Fact]
    public void Forget_changes_nothing_if_a_path_is_mistyped_or_none_has_a_history()
    {
        Me.Given("w/kept=1");
        var mistyped = Me.Fill(new ForgetRequest { Paths = [Me.At("w/kept"), Me.At("w/kpet")] });
        Assert.Contains("not in the history: ~/w/kpet", Assert.Throws<Core.BookmarksException>(() => Me.Api.Forget(mistyped)).Message);
        Assert.Contains("--recursive", Assert.Throws<Core.BookmarksException>(() => Me.Forget("w")).Message);
        Assert.Equal("w/kept=1", Me.Visits());
    }

    [Fact]
    public void A_request_with_a_config_that_excludes_needs_no_session()
    {
        var config = Me.Write("other.toml", "exclude = ['secret']");
        var open = Me.Dir("w/open");
        Me.Api.Visit(new VisitRequest { Path = open, Config = config });

        var answer = Me.Api.Query(new QueryRequest { Words = ["open"], Config = config });
        Assert.Equal(open, Assert.Single(answer.Places).Path);
        Me.RunMaintenance();
    }

    [Fact]
    public void A_forgotten_path_is_in_no_file_and_no_repair_brings_it_back()
    {
        Me.Cd("w/kept");
        Me.Cd("w/diary");
        Me.RunMaintenance();
        Me.BackUp();
        Me.Cd("w/kept");
        Me.J("iary");
        Me.Work();

        Me.Forget("w/diary");
        Assert.DoesNotContain("diary", Me.Stored());
        Assert.DoesNotContain(Me.At("w/diary"), Me.Api.Trail(Me.Fill(new Request())).Paths);
        Me.Crash(() => File.WriteAllText(Me.Data + "/bookmarks.db", "garbage"));
        Assert.Equal("=1 w/kept=2", Me.Visits());
    }

    [Theory]
    [InlineData("cd")]
    [InlineData("jump")]
    [InlineData("first prompt")]
    public void The_folder_that_a_shell_is_in_stays_forgotten_when_it_leaves(string next)
    {
        Me.Given("w/kept=5");
        Me.Cd("w/diary");
        Me.Forget("w/diary");
        if (next == "first prompt")
            new DataDirectory(Me.Locations).Append([new Core.NavigationEvent(Core.NavigationKind.Opened, Me.Now, Me.Session, "", Me.At("w/diary"))]);
        if (next == "jump")
            Me.Ask("kept");
        Me.Cd("w/kept");
        Me.RunMaintenance();

        Assert.DoesNotContain(Me.At("w/diary"), Me.Api.Trail(Me.Fill(new Request())).Paths);
        Assert.DoesNotContain("diary", Me.Stored());
        Assert.Empty(Me.Offers("diary"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_folder_stays_forgotten_when_its_parent_moves(bool recursive)
    {
        Me.Given("w/diary=1 w/kept=1");
        Me.Forget("w/diary", recursive);
        Me.Sh("mv w store; mkdir store/dialogs");
        Assert.Equal(["store/dialogs"], Me.Offers("dia"));
    }

    [Fact]
    public void Working_in_a_forgotten_tree_again_brings_discovery_back()
    {
        Me.Dir("work/invoices");
        Me.Cd("work/shop/api");
        Me.Forget("work", recursive: true);

        // Leaving by way of the parent is no return.
        Me.Cd("work/shop");
        Me.Cd("");
        Assert.Empty(Me.Offers("invoices"));

        Me.Cd("work/shop");
        Me.RunMaintenance();
        Me.Crash();
        Assert.Equal(["work/invoices"], Me.Offers("invoices"));
    }

    [Theory]
    [InlineData("./private")]
    [InlineData("private ")]
    [InlineData(" ~/w/private ")]
    [InlineData("./w/private/")]
    public void A_pattern_with_a_slip_still_excludes(string pattern)
    {
        Me.Config($"exclude = ['{pattern}']");
        Me.Given("w/private=1 w/open=1");
        Assert.Equal("w/open=1", Me.Visits());
    }

    [Fact]
    public void A_tree_that_is_excluded_afterwards_is_hidden_at_once_and_erased_by_clean()
    {
        Me.Cd("w/diary");
        Me.Cd("w/kept");
        Me.Config("exclude = ['diary']");
        Assert.Empty(Me.Offers("diary"));
        Assert.Equal([Me.Home, Me.At("w/kept")], Me.Api.Trail(Me.Fill(new Request())).Paths);

        Clean();
        Assert.DoesNotContain("w/diary", Me.Stored());
    }

    [Fact]
    public void Clean_drops_what_was_deleted_keeps_what_may_come_back_and_can_be_undone()
    {
        Me.Sh("mkdir w stick; ln -s ../stick w/link");
        Me.Given("w/here=1 w/deleted=1 w/deleted/below=1 only/child=1 stick/photos=1 w/link=1");
        var before = Me.Visits();
        Me.Sh("rm -r w/deleted only/child stick");

        Clean();
        Assert.Equal("stick/photos=1 w/here=1 w/link=1", Me.Visits());
        Me.Crash();
        Me.Undo();
        Assert.Equal(before, Me.Visits());
    }

    [Fact]
    public void One_request_with_another_config_lifts_no_exclusion()
    {
        Me.Config("exclude = ['secret']");
        var other = Me.Write("other.toml", "echo = true");
        Me.Given("w/open=1");
        Assert.True(Me.Api.Jump(Me.Fill(new JumpRequest { Words = ["open"], Config = other })).Announce);

        Me.Given("w/secret=1");
        Assert.Equal("w/open=1", Me.Visits());
        Assert.Equal(("w/open", false), (Me.Ask("open"), Me.Last.Announce));
    }

    [Fact]
    public void A_visit_is_judged_by_the_config_of_the_shell_that_made_it()
    {
        var theirs = Me.Write("xdg/bookmarks/config.toml", "exclude = ['secret']");
        new DataDirectory(Me.Locations).Append([new Core.NavigationEvent(Core.NavigationKind.Visit, Me.Now, "two", "", Me.Dir("w/secret"), theirs)]);
        Assert.Equal("", Me.Visits());
    }

    [Fact]
    public void A_config_behind_a_dangling_link_holds_and_is_read_again_when_it_is_back()
    {
        Me.Write("dotfiles/config.toml", "exclude = ['secret']");
        File.CreateSymbolicLink(Me.Dir(".config/bookmarks") + "/config.toml", Me.At("dotfiles/config.toml"));
        Me.Given("w/open=1");
        Me.RunMaintenance();
        Me.Crash(() => Me.Sh("mv dotfiles away"));
        Me.Given("w/secret=1");
        Me.Ask("open");
        Assert.Contains("leads nowhere", Me.Last.Warning);

        Me.Write("dotfiles/config.toml", "exclude = ['other']");
        Me.Given("w/secret=1 w/other=1");
        Assert.Equal("w/open=1 w/secret=1", Me.Visits());
    }

    private void Clean()
    {
        var cleaner = new Cleaner(Me.Coordinator, Me.Home);
        cleaner.Apply(cleaner.Plan());
    }
}
