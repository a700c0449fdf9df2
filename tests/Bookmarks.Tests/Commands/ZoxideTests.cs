namespace Bookmarks.Tests.Commands;

/// <summary>The calls that editors and file managers make, through a link named zoxide.</summary>
public class ZoxideTests : Sandboxed
{
    private readonly string _link;

    public ZoxideTests()
    {
        _link = File.CreateSymbolicLink(Box.Dir("bin") + "/zoxide", Machine.Published + "/bm").FullName;
        Box.Environment["PATH"] = $"{Box.Home}/bin:{Box.Environment["PATH"]}";
        foreach (var program in new[] { _link, Machine.Find("zoxide") })
        {
            foreach (var place in "blog/api shop/api shop/api shop/api shop/web shop/web shop/api".Split(' '))
                Box.Run(program, "add", Box.Dir("w/" + place)).Ok();
        }
    }

    [Theory]
    [InlineData("query api")]
    [InlineData("query AP")]
    [InlineData("query -- blog api")]
    [InlineData("query api blog")]
    [InlineData("query shop")]
    [InlineData("query og/a")]
    [InlineData("query aip")]
    [InlineData("query -l")]
    [InlineData("query --list api")]
    [InlineData("query --list qqq")]
    public void Queries_answer_as_the_real_zoxide_does(string call)
    {
        var (ours, real) = (Box.Run(_link, call.Split(' ')), Box.Run(Machine.Find("zoxide"), call.Split(' ')));
        Assert.Equal((real.Status, real.Out), (ours.Status, ours.Out));
    }

    [Theory]
    [InlineData("query -l --exclude <w>/shop/api", "shop/web blog/api")]
    [InlineData("query --exclude <w>/shop/api api", "blog/api")]
    [InlineData("query --exclude <w>/shop/api --  api", "blog/api")]
    [InlineData("query -l --base-dir <w>/blog", "blog/api")]
    [InlineData("query -l shop/", "shop/api shop/web")]
    [InlineData("query -ls", "#shop/api #shop/web #blog/api")]
    [InlineData("query --list --score api", "#shop/api #blog/api")]
    [InlineData("query -a -l -s web", "#shop/web")]
    [InlineData("add -- <w>/blog", "")]
    [InlineData("add --score 2.5 <w>/blog", "")]
    [InlineData("remove <w>/blog/api", "")]
    public void Newer_flags_and_the_score_layout_are_served(string call, string expected)
    {
        var lines = Box.Run(_link, call.Replace("<w>", Box.Home + "/w").Split(' ')).Ok().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var shapes = lines.Select(line => System.Text.RegularExpressions.Regex.Replace(line, @"^[ \d]{3}\d\.\d ", "#").Replace(Box.Home + "/w/", ""));
        Assert.Equal(expected, string.Join(' ', shapes));
    }

    [Fact]
    public void Folders_that_were_never_entered_are_not_offered()
    {
        Box.Dir("w/shop/never");
        Machine.Eventually(() => Box.Bm("query", "never").Status == 0, () => "bm itself does not find the new folder");
        Box.Run(_link, "query", "never").Fails(1, "no match found");
        Assert.DoesNotContain("never", Box.Run(_link, "query", "-la").Ok() + Box.Run(_link, "query", "-l", "shop/").Ok());
        Assert.Contains("no match", Box.Run("bash", "-c", "eval \"$(zoxide init bash)\"; z never").Err);

        using var sh = new Tmux(Box, "bash");
        sh.OpenPicker("zoxide query -i shop e");
        sh.WaitFor("shop/web");
        Assert.DoesNotContain("shop/never", sh.Screen);
    }

    [Fact]
    public void Exit_statuses_missing_directories_and_version_checks_are_as_in_zoxide()
    {
        Box.Run(_link, "query", "qqq").Fails(1, "zoxide: no match found");
        Box.Run(_link, "query", "-l", "-i").Fails(2, "do not combine");
        Box.Run(_link, "add", "/usr", "/nowhere").Fails(1, "not a directory");
        Box.Run(_link, "remove", "/usr").Fails(1, "not in the history");
        Box.Run(_link, "remove", Box.Home + "/w/shop/web", "/usr").Fails(1, "not in the history: /usr");
        Assert.Contains("query", Box.Run(_link, "--help").Ok());
        Assert.StartsWith("zoxide 0.10", Box.Run(_link, "-V").Ok());
        Directory.Delete(Box.Home + "/w/shop/web");
        Assert.Equal((2, 3), (Box.Run(_link, "query", "-l").Lines.Length, Box.Run(_link, "query", "-la").Lines.Length));
        Assert.Equal(Box.Home + "/w/shop/api", Box.Run("zsh", "-fc", "eval \"$(zoxide init --cmd z zsh)\"; z api; pwd").Ok());
    }

    [Theory]
    [InlineData("zoxide query -i --exclude ~/w/shop/api 2>&1 </dev/null | cat", "shop/web")]
    [InlineData("echo | zoxide query -i -- blog api", "blog/api")]
    [InlineData("zoxide query --exclude ~/w/shop/api -i api", "blog/api")]
    [InlineData("zoxide query -i --", "shop/api")]
    public void Interactive_queries_use_the_picker(string line, string expected)
    {
        using var sh = new Tmux(Box, "bash");
        sh.OpenPicker(line);
        Assert.Equal($"{Box.Home}/w/{expected}", sh.Enter());
        sh.OpenPicker("zoxide query -i");
        sh.Cancel();
        Assert.Equal(130, sh.Status);
    }
}
