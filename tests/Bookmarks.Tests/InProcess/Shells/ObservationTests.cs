namespace Bookmarks.Tests.InProcess.Shells;

public class ObservationTests
{
    private const string Ours = "j () \n{ \n    __bm_jump jump \"$@\"\n}\nji () \n{ \n    __bm_jump pick \"$@\"\n}\n";

    [Theory]
    [InlineData("", "")]
    [InlineData("replaced j\n", "took.j")]
    [InlineData("alias j='jobs'\n", "lost.j")]
    [InlineData("alias j=noglob j\n", "")]
    [InlineData("hidden ji bm\n", "lost.bm lost.ji")]
    [InlineData("alias cd='j'\n", "aliased.cd")]
    [InlineData("alias cd j\n", "aliased.cd")]
    [InlineData("cd () \n{ \n    j \"$@\"\n}\n", "aliased.cd")]
    [InlineData("alias cd='pushd'\n", "")]
    [InlineData("abbr ji\n", "lost.ji")]
    [InlineData("alias bm='~/bin/bm --flag'\n", "")]
    [InlineData("alias bm='make bench'\n", "lost.bm")]
    [InlineData("bm () \n{ \n    command bm \"$@\"\n}\n", "")]
    [InlineData("function bm --wraps x\n    echo theirs\nend\n", "lost.bm")]
    public void A_name_clashes_unless_it_leads_to_our_command(string theirs, string clashes)
    {
        var observed = new Observation($"defined j ji\n{theirs}{Ours}");
        Assert.Equal(clashes, string.Join(' ', observed.Clashes(ShimOptions.Default with { ShortNames = ShortNames.None })));
    }

    [Fact]
    public void A_short_name_is_lost_if_it_was_defined_and_skipped_if_not()
    {
        var observed = new Observation($"defined j ji s p d\n{Ours}s () \n__bm_run add\np () \n__bm_run path\nd () \ndirs -v\n");
        Assert.Equal("skipped.g lost.d skipped.l", string.Join(' ', observed.Clashes(ShimOptions.Default)));
    }
}
