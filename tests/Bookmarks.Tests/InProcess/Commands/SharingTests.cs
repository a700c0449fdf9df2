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

        var dry = Box.Bm("import", file, "--replace", "--dry-run");
        Assert.Equal(changes, dry.Lines);
        Assert.Equal("bm: dry run, so nothing is changed; without --dry-run, these would be the changes:\n", dry.Err);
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
    [InlineData(Header + "bookmark\ta\t/usr\t0\t-\n<<<<<<< HEAD\nend\n", "line 3: not a bookmark, destination or directory line; it reads: <<<<<<< HEAD")]
    [InlineData(Header + "bookmark\ta\tusr\e[2J\t0\t-\nend\n", @"not absolute; it reads: bookmark\ta\tusr\x1b[2J\t0\t-")]
    [InlineData(Header + "bookmark\ta\t/usr\t0\t-\nbookmark\ta\t/etc\t0\t-\nend\n", "the name a twice")]
    public void A_file_with_any_fault_replaces_nothing(string text, string cause)
    {
        var before = Exported;
        Box.Bm("import", "bookmarks", Box.Write("shared.txt", text), "--replace").Fails(1, cause);
        Assert.Equal(before, Exported);
    }

    [Fact]
    public void A_long_bad_line_is_shortened()
    {
        var file = Box.Write("shared.txt", Header + new string('x', 5000) + "\nend\n");
        Assert.EndsWith($"it reads: {new string('x', 60)}...\n", Box.Bm("import", file).Err);
    }

    [Theory]
    [InlineData("taxes\t~/taxes\t0\t-\tforms", "renamed tax to taxes; note of taxes: forms")]
    [InlineData("taxes\t~/taxes\t0\t-", "renamed tax to taxes; cleared the note of taxes (was: receipts)")]
    [InlineData("taxes\t~/taxes\t0\tdefault\treceipts", "renamed tax to taxes; taxes is now the default")]
    [InlineData("tax\t~/taxes\t0\tdefault\tforms", "tax is now the default; note of tax: forms")]
    [InlineData("tax\t~/taxes\t0\tdefault\treceipts", "saved tax: ~/taxes as the default")]
    [InlineData("posts\t~/w/blog\t0\t-", "renamed blog to posts; posts is no longer the default")]
    public void Replacing_reports_every_edit_of_a_bookmark(string fields, string report)
    {
        var file = Box.Write("shared.txt", $"{Header}bookmark\t{fields}\nend\n");
        Assert.Equal(report, Box.Bm("import", file, "--replace").Lines[^1]);
    }

    [Theory]
    [InlineData("~/nofile; there is no such file", "nofile", "--replace")]
    [InlineData("~/nofile.txt; there is no such file", "nofile.txt")]
    [InlineData("~/w/nofile; there is no such file", "w/nofile")]
    [InlineData("~/empty; it is empty", "empty", "--replace")]
    [InlineData("~/blank; it is empty", "blank")]
    [InlineData("~/taxes; it is no export of bm", "taxes")]
    [InlineData("~/pipe; a pipe or device", "pipe", "--replace")]
    [InlineData("unknown source: nofile; use one of zoxide", "nofile")]
    [InlineData("unknown source: zoxid; use one of zoxide", "zoxid", "empty")]
    public void An_operand_that_is_neither_a_source_nor_an_export_is_told_why(string cause, params string[] arguments)
    {
        Box.Bash("touch empty; echo >blank; mkfifo pipe").Ok();
        Box.Bm(["import", .. arguments]).Fails(2, cause);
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
