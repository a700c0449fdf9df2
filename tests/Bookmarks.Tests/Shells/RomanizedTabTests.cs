namespace Bookmarks.Tests.Shells;

/// <summary>Tab completes Latin letters to a name in another script.</summary>
public class RomanizedTabTests : Sandboxed
{
    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void Tab_completes_a_spelling(string kind)
    {
        Box.Visit("w/документы");
        using var sh = new Tmux(Box, kind);
        sh.Type("j dokum\t");
        sh.WaitFor("/w/документы");
        sh.JumpsOnEnter(to: Box.Home + "/w/документы");
    }
}
