namespace Bookmarks.Tests.Shells;

/// <summary>Command names with which a shim would not load.</summary>
public class ReservedNameTests : Sandboxed
{
    [Theory]
    [InlineData("bash", "f")]
    [InlineData("posix", "f")]
    [InlineData("posix", "export")]
    [InlineData("ksh", "select")]
    [InlineData("nushell", "def")]
    [InlineData("elvish", "var")]
    [InlineData("xonsh", "is")]
    [InlineData("tcsh", "alias")]
    public void Init_refuses_a_name_that_the_shell_needs(string shell, string name) =>
        Box.Bm("init", shell, "--cmd", name).Fails(2, "bad command name: " + name);

    [Fact]
    public void Setup_gives_the_default_name_to_a_shell_that_needs_the_chosen_one()
    {
        Box.Write(".kshrc", "");
        Assert.Contains("ksh needs the name fi", Box.Bm("setup", "--cmd", "f").Err);
        Assert.Equal("/usr", Box.Run("ksh", "-c", ". ~/.kshrc; j /usr; pwd").Ok());
    }
}
