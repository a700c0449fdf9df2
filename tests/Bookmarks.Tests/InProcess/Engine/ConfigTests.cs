using Bookmarks.Engine;

namespace Bookmarks.Tests.InProcess;

/// <summary>What holds of a config file that has slips in it.</summary>
public class ConfigTests : InProcessTest
{
    [Theory]
    [InlineData("ask = \"NEVER\"\ndaemon = false")]
    [InlineData("ASK = 'Never'\r\n\"Daemon\" = False # for now\r\n")]
    public void Letter_case_does_not_matter(string text)
    {
        var config = Read(text);
        Assert.Equal((null, true, false), (config.Fault, config.Settings.NeverAsks, config.Settings.Daemon));
    }

    [Theory]
    [InlineData("colour = true", "line 2: unknown key colour")]
    [InlineData("ask = 'always'", "line 2: ask must be")]
    [InlineData("roots = ['relative']", "line 2: a root must start")]
    [InlineData("roots = 'x'", "line 2: roots must be a list")]
    [InlineData("[bookmarks]", "line 2: there are no sections")]
    [InlineData("ask = never", "line 2")]
    [InlineData("ask = \"never", "line 2")]
    [InlineData("ask =", "line 2")]
    [InlineData("some words", "line 2")]
    [InlineData("roots = [", "line 2")]
    [InlineData("roots = \"\"\"", "line 2")]
    [InlineData("daemon = false", "line 2")]
    public void A_bad_line_is_named_and_the_lines_around_it_hold(string line, string fault)
    {
        var config = Read($"daemon = false\n{line}\n\"exclude\" = [\n  'Secret',\n]\necho = true\n");
        Assert.Contains(fault, config.Fault);
        Assert.Equal((false, "Secret", true), (config.Settings.Daemon, Assert.Single(config.Settings.Patterns), config.Settings.Echo));
    }

    [Theory]
    [InlineData("'[a',")]
    [InlineData("3,")]
    [InlineData("unquoted,")]
    public void A_bad_pattern_leaves_the_other_patterns_in_force(string item)
    {
        var config = Read($"exclude = [\n  'one',\n  {item}\n  'two',\n]");
        Assert.NotNull(config.Fault);
        Assert.Equal(["one", "two"], config.Settings.Patterns);
    }

    [Fact]
    public void A_comment_in_another_encoding_leaves_the_lines_in_force()
    {
        var path = Me.Config("");
        File.WriteAllBytes(path, [.. "daemon = false # caf"u8, 0xE9]);
        var config = new ConfigFile(path, Me.Home).Refresh();
        Assert.Contains("not UTF-8", config.Fault);
        Assert.False(config.Settings.Daemon);
    }

    [Fact]
    public void A_broken_file_excludes_without_an_earlier_good_copy()
    {
        Me.Config("colour = true\nexclude = ['secret']");
        Me.Given("secret=1 open=1");
        Assert.Equal("open=1", Me.Visits());
    }

    [Fact]
    public void The_good_lines_apply_on_top_of_the_last_good_copy()
    {
        var config = Read("exclude = ['old']\nask = 'never'");
        Me.Config("exclude = ['new']\nask = 'nevr'\necho = true");
        var settings = config.Refresh().Settings;
        Assert.Equal(["old", "new"], settings.Patterns);
        Assert.Equal((true, true), (settings.NeverAsks, settings.Echo));

        Me.Config("exclude = ['new']");
        Assert.Equal(["new"], config.Refresh().Settings.Patterns);
    }

    private ConfigFile Read(string text) => new ConfigFile(Me.Config(text), Me.Home).Refresh();
}
