namespace Bookmarks.Tests.InProcess.Import;

public class AliasTests : Importing
{
    [Theory]
    [InlineData("alias a='cd /srv/app'", "a=/srv/app")]
    [InlineData("  alias -g a=\"cd $HOME/x\" b='builtin cd -P -- ~/y/'  # it's mine; alias c='cd /c'", "a=~/x, b=~/y")]
    [InlineData(@"alias a='cd ~/my\ notes'", "a=~/my notes")]
    [InlineData("alias a='cd \"${HOME}/my notes\"'", "a=~/my notes")]
    [InlineData("alias a=\"cd '$HOME/my (old) notes'\"", "a=~/my (old) notes")]
    [InlineData(@"alias a=cd\ /x", "a=/x")]
    [InlineData("alias a=\\\n'pushd /x >/dev/null'", "a=/x")]
    [InlineData("alias a='cd /x && ls -l'", "a=/x")]
    [InlineData("[ -d /x ] && alias a='cd /x'; if true; then alias b='cd /y'; fi", "a=/x, b=/y")]
    [InlineData("export CODE=~/code\nAPI=\"$CODE/api\"\nalias a='cd $API/src'", "a=~/code/api/src")]
    [InlineData("hash -d w=~/work api=/srv/api\nhash -d s=~w/shop\nalias t='cd ~s/tests'", "w=~/work, api=/srv/api, s=~/work/shop, t=~/work/shop/tests")]
    [InlineData("alias a 'cd /x'\nalias b cd /y\nabbr -a c 'cd /z'", "a=/x, b=/y, c=/z")]
    [InlineData("alias a='cd /x'\nalias a='ls'\nalias b='cd /old'\nalias b='cd /new'", "b=/new")]
    [InlineData("alias a='cd /x'\nhash -d a=/x", "a=/x")]
    [InlineData("# alias a='cd /x'\necho \"alias b='cd /y'\"\nalias cdr='cdrecord /x' c=cd\nhash -r\ncd /z", "")]
    public void A_fixed_destination_becomes_a_bookmark(string text, string expected)
    {
        var result = Read("aliases", text);
        Assert.Equal(expected, BookmarksOf(result));
        Assert.Empty(result.Remarks());
    }

    [Theory]
    [InlineData("alias ..='cd ..'", "not absolute")]
    [InlineData("alias s='cd src'", "not absolute")]
    [InlineData("alias -- -='cd -'", "not absolute")]
    [InlineData("hash -d s=src", "not absolute")]
    [InlineData("alias r='cd \"$(git rev-parse --show-toplevel)\"'", "only running it")]
    [InlineData("alias r=\"cd /x/`touch y`\"", "only running it")]
    [InlineData("alias r='cd /x/$NOBODY'", "only running it")]
    [InlineData("alias r='cd $OLDPWD'", "only running it")]
    [InlineData("alias r='cd /x/v*'", "only running it")]
    [InlineData("D=$(pwd)\nalias r='cd $D'", "only running it")]
    [InlineData("alias r='cd /x && make deploy'", "does more than change directory")]
    [InlineData("alias r='cd /x; cd y'", "does more than change directory")]
    public void Any_other_destination_is_skipped_and_reported(string text, string cause)
    {
        Variables["OLDPWD"] = Variables["D"] = "/srv";
        var result = Read("aliases", text);
        Assert.Equal("", BookmarksOf(result));
        Assert.Contains(cause, Assert.Single(result.Remarks()));
    }

    [Fact]
    public void An_alias_and_a_named_directory_that_disagree_are_a_clash() =>
        Assert.StartsWith("name clash: a stays /x", Assert.Single(Read("aliases", "alias a='cd /x'\nhash -d a=/y").Remarks()));
}
