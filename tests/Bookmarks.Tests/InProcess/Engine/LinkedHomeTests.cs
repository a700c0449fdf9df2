using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

/// <summary>Home is a symlink, and terminals open in the real folder.</summary>
public sealed class LinkedHomeTests : IDisposable
{
    private const string Real = "../var/me";

    private readonly Person _me = new(realHome: "var/me");

    public void Dispose() => _me.Dispose();

    [Fact]
    public void A_folder_has_one_entry_and_is_exported_below_home()
    {
        _me.Cd($"{Real}/shop");
        _me.Cd("shop");
        _me.Save("mark", $"{Real}/shop");

        Assert.Equal(("shop=2", "mark=shop"), (_me.Visits(), _me.Bookmarks()));
        Assert.DoesNotContain("var/me", _me.Export());
    }

    [Fact]
    public void Doubles_that_are_already_stored_are_merged()
    {
        _me.Given("shop=2");
        _me.Coordinator.Write("save", editsHistory: true, state =>
        {
            state.History.SetUsage(_me.At($"{Real}/shop"), new Usage { Visits = 3 });
            state.Change(new BookmarkChange([], [new Bookmark("old", _me.At($"{Real}/shop"))]));
            return true;
        });
        _me.Crash();
        Assert.Equal(("shop=5", "old=shop"), (_me.Visits(), _me.Bookmarks()));
    }

    [Fact]
    public void A_new_folder_is_offered_once_from_the_real_path()
    {
        _me.Dir("work/invoices");
        _me.Cd("../var");
        Assert.Equal(["work/invoices"], _me.Offers("invoic"));
        _me.Cd($"{Real}/work");
        Assert.Equal(["work/invoices"], _me.Offers("invoic"));
    }

    [Theory]
    [InlineData("mkdir -p vault/plans vault/papers", $"{Real}/vault/plans")]
    [InlineData("mkdir -p ../disk/plans ../disk/papers; ln -s ../../disk vault", "../disk/plans")]
    [InlineData("mkdir -p store/plans store/papers; ln -s store vault", $"{Real}/store/plans")]
    [InlineData("mkdir -p vault/plans vault/papers; ln -s vault/plans shortcut", "shortcut")]
    public void Nothing_of_an_excluded_tree_is_stored_or_offered_under_another_spelling(string layout, string entered)
    {
        _me.Config("exclude = ['~/vault']");
        _me.Given("open=1");
        _me.Sh(layout.Replace("../disk/", _me.Root + "/disk/"));
        _me.Cd(entered);
        Assert.Empty(_me.Offers("papers"));

        _me.Cd("open");
        _me.RunMaintenance();
        Assert.Equal("open=2", _me.Visits());
        Assert.DoesNotContain(PathText.Name(entered), _me.Stored());
    }
}
