namespace Bookmarks.Tests.InProcess.Commands;

/// <summary>Bookmarks in a dotfiles repository.</summary>
public class SharingTests : VerbTest
{
    private const string Header = "bookmarks-export\t1\n";

    public SharingTests()
    {
        Box.Visit("w/shop");
        Box.Bm("add", "tax", Box.Dir("taxes"), "--note", "receipts").Ok();
        Box.Bm("add", "old", Box.Dir("old")).Ok();
        Box.Bm("add", "blog", Box.Dir("w/blog"), "--default").Ok();
    }

    private string Exported => Box.Bm("export", "--only-bookmarks").Out;

    [Fact]
    public void The_text_has_no_history_and_no_dates() => Assert.Equal(
        Header + "bookmark\tblog\t~/w/blog\t0\tdefault\nbookmark\told\t~/old\t0\t-\nbookmark\ttax\t~/taxes\t0\t-\treceipts\nend\n", Exported);

    [Fact]
    public void Replacing_follows_renames_and_deletions_as_one_step()
    {
        var before = Exported;
        var text = Header + "bookmark\tblog\t~/w/blog\t0\tdefault\tposts\nbookmark\tshop\t~/w/shop\t0\t-\nbookmark\ttaxes\t~/taxes\t0\t-\treceipts\nend\n";
        var file = Box.Write("shared.txt", text);
        string[] changes = ["removed old (was ~/old)", "note of blog: posts", "saved shop: ~/w/shop", "renamed tax to taxes"];

        Assert.Equal(changes, Box.Bm("import", file, "--replace", "--dry-run").Lines);
        Assert.Equal(before, Exported);
        Assert.Equal(changes, Box.Bm("import", "bookmarks", file, "--replace").Lines);
        Assert.Equal(text, Exported);
        Assert.Contains("already equal", Box.Bm("import", file, "--replace").Err);
        Assert.StartsWith("bm: undid changing 4 bookmarks", Box.Bm("undo").Err);
        Assert.Equal(before, Exported);
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData(Header + "end\n", "has no bookmarks")]
    [InlineData(Header + "bookmark\ta\t/usr\t0\t-\n", "cut short")]
    [InlineData(Header + "bookmark\ta\t/usr\t0\t-\n<<<<<<< HEAD\nend\n", "line 3")]
    [InlineData(Header + "bookmark\ta\t/usr\t0\t-\nbookmark\ta\t/etc\t0\t-\nend\n", "the name a twice")]
    public void A_file_with_any_fault_replaces_nothing(string text, string cause)
    {
        var before = Exported;
        Box.Bm("import", "bookmarks", Box.Write("shared.txt", text), "--replace").Fails(1, cause);
        Assert.Equal(before, Exported);
    }

    [Fact]
    public void Only_our_own_files_need_no_source()
    {
        Box.Bm("import", Box.Write("shared.txt", Header + "bookmark\tnew\t/usr\t0\t-\nend\n")).Ok();
        Assert.Equal(["blog", "new", "old", "tax"], Box.Bookmarks().Keys);
        Box.Bm("import", Box.Write(".z", "/usr|1|1\n")).Fails(2, "name the tool first");
        Box.Bm("import", "z", ".z", "--replace").Fails(2, "--replace needs a file of 'bm export'");
    }

    [Fact]
    public void An_import_counts_folders_that_are_gone_and_cds_that_lead_nowhere()
    {
        Assert.EndsWith("1 gone; 'bm clean' drops them", Box.Bm("import", "z", Box.Write(".z", "/usr|1|1\n/usr/gone|1|1\n")).Lines[1]);
        Assert.Matches(@" 2  ~/history$", Box.Bm("import", "bash-history", Box.Write("history", "cd /usr\ncd nowhere\ncd $X\n")).Lines[1]);
    }
}
