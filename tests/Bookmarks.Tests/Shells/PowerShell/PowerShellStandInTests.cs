namespace Bookmarks.Tests.Shells;

/// <summary>The code of <c>zoxide init powershell</c>, alone and beside our own.</summary>
public class PowerShellStandInTests : Sandboxed
{
    public PowerShellStandInTests()
    {
        File.CreateSymbolicLink(Box.Dir("bin") + "/zoxide", Machine.Published + "/bm");
        Box.Environment["PATH"] = $"{Box.Home}/bin:{Box.Environment["PATH"]}";
        Box.Visit("w/shop");
    }

    [Theory]
    [InlineData("", "z zi")]
    [InlineData("--cmd x", "x xi")]
    [InlineData("--no-cmd", "__zoxide_z __zoxide_zi")]
    public void The_functions_of_zoxide_exist_whatever_the_flags(string flags, string commands)
    {
        using var sh = new Tmux(Box, "pwsh", $"PROMPT\n{Init(flags)}\nSet-Alias cd __zoxide_z -Option AllScope");
        sh.Jumps("cd shop", to: Box.Home + "/w/shop");
        Assert.Equal("True", sh.Ok("Test-Path Function:__zoxide_zi"));
        Assert.Equal($"[{commands}] []", sh.Ok("\"[$env:BM_COMMANDS] [$env:BM_KEY]\""));
    }

    [Theory]
    [InlineData("PROMPT\nINIT\nZOXIDE")]
    [InlineData("PROMPT\nZOXIDE\nINIT")]
    public void Beside_our_own_shim_it_adds_z_and_leaves_our_key_names_and_hook(string rc)
    {
        using var sh = new Tmux(Box, "pwsh", rc.Replace("ZOXIDE", Init("--hook none")));
        Assert.Equal(Tmux.Prompt, sh.Screen.Trim());
        Assert.Matches("(?s)commands +j ji s g p d l z zi.*alt-j opens the picker", sh.Ok("bm doctor"));
        sh.Press("M-j");
        sh.Choose("sho", "~/w/shop");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/shop" && sh.LastLine == Tmux.Prompt);
        sh.Jumps("z /usr", to: "/usr");
        Assert.Equal(1, Box.Visits()["/usr"]);
    }

    [Fact]
    public void A_j_that_our_own_shim_replaced_is_still_told()
    {
        using var sh = new Tmux(Box, "pwsh", $"PROMPT\nSet-Alias j Get-Job\nINIT\n{Init("")}");
        Assert.Contains("replaced by ours: j", sh.Screen);
    }

    private static string Init(string flags) => $"zoxide init powershell {flags} | Out-String | Invoke-Expression";
}
