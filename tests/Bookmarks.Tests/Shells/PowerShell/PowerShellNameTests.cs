namespace Bookmarks.Tests.Shells;

/// <summary>Names that someone else has too.</summary>
public class PowerShellNameTests : Sandboxed
{
    private const string Theirs = "function g { 'their g' }; Set-Alias d Get-Date; function l { 'their l' }";

    [Fact]
    public void Taken_names_are_told_once_and_hints_name_what_works()
    {
        var rc = $"PROMPT\n{Theirs}\nINIT";
        using (var first = new Tmux(Box, "pwsh", rc, columns: 200))
        {
            Assert.Contains("g d l", first.Screen);
            Assert.Contains("--force-short", first.Ok("bm doctor"));
        }

        using var sh = new Tmux(Box, "pwsh", rc);
        Assert.Equal(Tmux.Prompt, sh.Screen.Trim());
        Assert.Contains("j work", sh.Ok("s work /usr"));
        sh.Jumps("j work", to: "/usr");
        Assert.Equal("their g", sh.Ok("g"));
    }

    [Theory]
    [InlineData("pwsh")]
    [InlineData("pwsh/bm")]
    public void Flags_of_j_save_print_list_and_delete(string kind)
    {
        var place = Box.Dir("w/Résumé");
        using var sh = new Tmux(Box, kind, flags: "--no-short");
        sh.Cd(place);
        foreach (var (save, print, list, delete) in new[] { ("-s", "-e", "-l", "-d"), ("--save", "--print", "--list", "--delete") })
        {
            Assert.Contains("saved work", sh.Ok($"j {save} work"));
            Assert.Equal($"[{place}]", sh.Ok($"\"[$(j {print} work)]\""));
            Assert.Equal("1  work  ~/w/Résumé", sh.Ok($"j {list}"));
            sh.Ok($"j {delete} work");
            Assert.Empty(Box.Bookmarks());
            Assert.Contains("no such bookmark", sh.Run($"j {print} work"));
            Assert.Equal((1, place), (sh.Status, sh.Cwd));
        }
    }

    [Theory]
    [InlineData("PROMPT\n" + Theirs + "\nINIT")]
    [InlineData("PROMPT\nINIT\n" + Theirs)]
    public void Force_short_takes_the_names_from_what_loads_before_or_after(string rc)
    {
        using var sh = new Tmux(Box, "pwsh", rc, "--force-short");
        Assert.Equal(Tmux.Prompt, sh.Screen.Trim());
        sh.Ok("s work /usr");
        sh.Jumps("g work", to: "/usr");
        Assert.Equal("1  work  /usr", sh.Ok("l"));
        sh.Ok("d work");
        Assert.Empty(Box.Bookmarks());
    }

    [Fact]
    public void A_function_called_bm_is_told_once_with_a_way_round_that_works()
    {
        var bypass = Shell.Named("powershell").Bypass;
        var rc = "PROMPT\nINIT\nfunction bm { 'another' }";
        Box.Visit("far/away");
        using (var first = new Tmux(Box, "pwsh", rc))
            Assert.Contains(bypass, first.Screen);

        using var sh = new Tmux(Box, "pwsh", rc);
        Assert.Equal(Tmux.Prompt, sh.Screen.Trim());
        sh.Jumps("j away", to: Box.Home + "/far/away");
        Assert.Contains("saved work", sh.Ok("s work"));
        Assert.Contains("bm is another command", sh.Run($"{bypass} doctor"));
        Assert.Equal(1, sh.Status);
    }

    [Fact]
    public void A_j_that_is_hidden_later_is_told_at_the_next_prompt()
    {
        using var sh = new Tmux(Box, "pwsh");
        sh.Ok("bm doctor");
        Assert.Contains("hidden by another command: j", sh.Ok("Set-Alias j Get-Job"));
        Assert.Contains("j is hidden", sh.Run("bm doctor"));
        Assert.Equal(1, sh.Status);
    }
}
