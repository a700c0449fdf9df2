namespace Bookmarks.Tests.InProcess.Commands;

/// <summary>Another tool's command or flag is still bad usage, and the error names ours.</summary>
public class ForeignUsageTests : VerbTest
{
    [Theory]
    [InlineData("remove /srv", "unknown command: remove; 'bm rm NAME' deletes a bookmark, and 'bm forget DIR'")]
    [InlineData("help remove", "'bm rm NAME'")]
    [InlineData("ls", "'bm list'")]
    [InlineData("edit", "'bm pick @'")]
    [InlineData("purge", "'bm clean'")]
    [InlineData("-v", "unknown flag: -v; 'bm --version'")]
    [InlineData("query -i api", "unknown flag: -i; 'bm pick'")]
    [InlineData("query api --score", "--explain")]
    [InlineData("import --from=z file", "unknown flag: --from; name the tool first")]
    [InlineData("init zsh --hook pwd", "leave it out")]
    [InlineData("jump -i api", "unknown flag: -i; 'ji' chooses from a list")]
    [InlineData("jump -c api", "'j . WORDS'")]
    [InlineData("jump -x", "'bm forget DIR'")]
    [InlineData("jump --bogus", "see 'bm jump --help'")]
    public void The_error_says_what_to_type_here(string line, string advice) => Box.Bm(line.Split(' ')).Fails(2, advice);

    [Theory]
    [InlineData("query")]
    [InlineData("jump")]
    public void After_two_dashes_such_a_flag_is_a_word(string verb)
    {
        Box.Visit("plan-i");
        Assert.Equal(Box.Home + "/plan-i", Box.Bm(verb, "--", "-i").Ok());
    }
}
