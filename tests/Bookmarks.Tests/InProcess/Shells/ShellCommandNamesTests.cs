using Bookmarks.Cli;

namespace Bookmarks.Tests.InProcess.Shells;

public class ShellCommandNamesTests
{
    [Theory]
    [InlineData("j ji s g p d l", "", "s|p|d|l|g work")]
    [InlineData("j ji s p", "skipped.g skipped.d skipped.l", "s|p|j -d|j -l|j work")]
    [InlineData("j ji s g p d l", "lost.s lost.g", "j -s|p|d|l|j work")]
    [InlineData("cd cdi", "", "bm add|bm path|bm rm|bm list|cd work")]
    [InlineData("g gi s p d l", "", "s|p|d|l|g work")]
    [InlineData("d di s g p l", "", "s|p|d -d|l|g work")]
    [InlineData("j ji", "lost.j lost.bm", "command bm add|command bm path|command bm rm|command bm list|cd \"$(command bm path work)\"")]
    public void Each_action_has_a_form_that_works(string commands, string clashes, string expected)
    {
        var shell = new ShellCommandNames(commands, clashes);
        Assert.Equal(expected, string.Join('|', shell.Save, shell.Print, shell.Delete, shell.List, shell.GoTo("work")));
    }

    [Theory]
    [InlineData("j shop", "z shop")]
    [InlineData("ji", null)]
    [InlineData("d --match x", "z -d --match x")]
    [InlineData("cp a \"$(bm pick)\"", "cp a \"$(command bm pick)\"")]
    [InlineData("mv a b && bm mv a b", "mv a b && command bm mv a b")]
    public void Examples_are_put_as_they_must_be_typed(string example, string? typed) =>
        Assert.Equal(typed, new ShellCommandNames("z zi", "lost.zi lost.bm").Translate(example));

    [Fact]
    public void The_welcome_teaches_no_name_or_key_that_a_shell_may_have_taken()
    {
        string Taught(ShimOptions shim) => string.Join('|', Help.InTheShell(Welcome.SureToWork(shim, bmMayBeHidden: false)).Select(entry => entry.Line));

        Assert.Equal("j shop api|ji|j -s work|j work/src|j -e work, j -d work, j -l", Taught(ShimOptions.Default));
        Assert.Equal(
            "z shop api|zi, F5|s work|g work/src|p work, d work, l",
            Taught(new ShimOptions("z", ShortNames.Forced, Hotkey.Parse("f5")) { KeyIsChosen = true }));
    }

    [Fact]
    public void A_shim_of_1_0_is_taken_at_its_word()
    {
        var shell = ShellCommandNames.From(name => name switch { "BM_SESSION" => "1.2.zsh", "BM_SKIPPED" => "g l", _ => null });
        Assert.Equal(["j", "ji", "s", "p", "d"], shell.Working);
    }

    [Fact]
    public void Words_that_no_shim_writes_are_no_clashes() => Assert.Empty(new ShellCommandNames("j", "lost lost. lost.../x odd.j lost.\e").Clashes);
}
