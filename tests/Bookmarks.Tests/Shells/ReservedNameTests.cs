namespace Bookmarks.Tests.Shells;

/// <summary>Command names that a shell needs for itself.</summary>
public class ReservedNameTests : Sandboxed
{
    [Theory]
    [InlineData("bash", "select")]
    [InlineData("zsh", "repeat")]
    [InlineData("posix", "export")]
    [InlineData("ksh", "select")]
    [InlineData("nushell", "def")]
    [InlineData("elvish", "var")]
    [InlineData("xonsh", "is")]
    [InlineData("tcsh", "alias")]
    public void Init_refuses_a_name_that_the_shell_needs(string shell, string name) =>
        Box.Bm("init", shell, "--cmd", name).Fails(2, "bad command name: " + name);

    [Fact]
    public void A_word_that_only_another_shell_needs_can_be_the_name() =>
        Assert.Equal("/usr", Box.Bash("eval \"$(bm init bash --cmd repeat)\"; repeat /usr; pwd").Ok());

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("dash")]
    public void Only_the_picker_is_left_out_if_the_shell_needs_its_name_and_that_is_said_once(string kind)
    {
        using (var first = new Tmux(Box, kind, flags: "--cmd f"))
        {
            Assert.Contains("already taken: fi;", first.Screen);
            first.Jumps("if true; then f /usr; fi", to: "/usr");
        }

        using var second = new Tmux(Box, kind, flags: "--cmd f");
        Assert.DoesNotContain("bm:", second.Screen);
    }

    [Fact]
    public void Setup_keeps_a_name_whose_picker_is_left_out_and_does_not_teach_that_picker()
    {
        Box.Write(".kshrc", "");
        Assert.DoesNotMatch(@"(?m)^ +fi\b", Box.Bm("setup", "--cmd", "f").Ok());
        Assert.Equal("/usr", Box.Run("ksh", "-c", ". ~/.kshrc; f /usr; pwd").Ok());
    }

    [Fact]
    public void Setup_gives_the_default_name_to_a_shell_that_needs_the_chosen_one()
    {
        Box.Write(".kshrc", "");
        Assert.Contains("ksh needs the name shift", Box.Bm("setup", "--cmd", "shift").Err);
        Assert.Equal("/usr", Box.Run("ksh", "-c", ". ~/.kshrc; j /usr; pwd").Ok());
    }
}
