namespace Bookmarks.Tests.Shells;

/// <summary>Taking over cd, the user's own cd, and the paths that only PowerShell has.</summary>
public class PowerShellCdTests : Sandboxed
{
    private const string TheirCd =
        "function Enter-Folder { Set-Location @args; Write-Host theirs }; Set-Alias cd Enter-Folder -Force -Option AllScope";

    public static TheoryData<string> Routes => ["pwsh", "pwsh/bm"];

    [Theory]
    [MemberData(nameof(Routes))]
    public void Only_a_cd_typed_at_the_prompt_looks_in_the_history_and_never_guesses(string kind)
    {
        Box.Visit("other/build", "client-a");
        Box.Write("clean.ps1", "cd build");
        using var sh = new Tmux(Box, kind, "PROMPT\nINIT\nfunction clean-up { cd build }", "--cmd cd");
        string[] lines =
        [
            "cd client-b", "clean-up", ". ./clean.ps1", "./clean.ps1",
            "& { cd build }", "1 | % { cd build }", "iex 'cd build'", "'build' | cd",
        ];
        foreach (var line in lines)
        {
            Assert.Contains("Cannot find path", sh.Run(line));
            Assert.Equal(Box.Home, sh.Cwd);
        }

        Assert.DoesNotContain("carried", sh.Run("& { cd build -ErrorAction Stop; 'carried on' }").Replace("'carried on'", ""));
        Assert.Equal("stopped", sh.Run("& { cd build 2>$null || 'stopped' }"));
        sh.Jumps("cd build", to: Box.Home + "/other/build");
    }

    [Fact]
    public void A_copy_of_the_cd_function_acts_as_Set_Location()
    {
        Box.Visit("other/build");
        var load = "bm init powershell --cmd cd | Out-String | Invoke-Expression";
        var body = Box.Run("pwsh", "-NoProfile", "-Command", $"{load}; $function:cd.ToString()").Ok();
        var copy = Box.Write("copy.ps1", $$"""
            Set-StrictMode -Version Latest
            Remove-Item Alias:cd
            function cd { {{body}} }
            cd /usr; "$? $PWD"
            cd build 2>$null; "$? $PWD"
            cd; "$? $PWD"
            """);
        Assert.Equal(["True /usr", "False /usr", $"True {Box.Home}"], Box.Run("pwsh", "-NoProfile", "-Command", $". {copy}").Lines);
    }

    [Fact]
    public void Tab_after_cd_offers_what_it_did_and_otherwise_the_history()
    {
        Box.Visit("far/subway");
        Box.Dir("base/sub one");
        Box.Dir("submarine");
        var script = Box.Write("offers.ps1", """
            $base = "$HOME/base"
            $null = New-PSDrive wk FileSystem $base
            function Offers {
                foreach ($typed in '$base/s', '~/b', 'wk:/s', './*mar', '"base/sub o', '-LiteralPath b', '-Path b', '-Pas', 'sub', 'subw') {
                    $line = "cd $typed"
                    (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText -join '|' -replace '^$', 'none'
                }
            }
            Offers
            bm init powershell --cmd cd | Out-String | Invoke-Expression
            Offers
            """);
        var lines = Box.Run("pwsh", "-NoProfile", "-Command", $". {script}").Ok().Split('\n');
        var before = lines[..(lines.Length / 2)];
        var after = lines[(lines.Length / 2)..];

        Assert.DoesNotContain("none", before[..^1]);
        Assert.Equal(before[..^1], after[..^1]);
        Assert.Contains("far/subway", after[^1]);
    }

    [Theory]
    [InlineData("PROMPT\n" + TheirCd + "\nINIT")]
    [InlineData("PROMPT\nINIT\n" + TheirCd)]
    [InlineData("PROMPT\nRemove-Item Alias:cd; function cd($to) { Set-Location $to; Write-Host theirs }\nINIT\nINIT")]
    public void Their_cd_function_keeps_running_under_ours(string rc)
    {
        Box.Visit("far/away");
        using var sh = new Tmux(Box, "pwsh", rc, "--cmd cd");
        Assert.Equal(Tmux.Prompt, sh.Screen.Trim());
        sh.Jumps("cd /usr", to: "/usr", prints: "theirs");
        sh.Jumps("cd away", to: Box.Home + "/far/away", prints: "theirs");
        Assert.Contains("Cannot find path", sh.Run("cd qqq"));
    }

    [Fact]
    public void J_goes_through_their_cd_function()
    {
        Box.Visit("far/away", "far/odd[x]");
        using var sh = new Tmux(Box, "pwsh", $"PROMPT\nINIT\n{TheirCd}");
        sh.Jumps("j away", to: Box.Home + "/far/away", prints: "theirs");
        sh.Jumps("j odd", to: Box.Home + "/far/odd[x]", prints: "theirs");
    }

    [Theory]
    [MemberData(nameof(Routes))]
    public void Drives_backslashes_and_providers_are_as_for_Set_Location(string kind)
    {
        var sub = Box.Dir("work/sub");
        var drv = Box.Dir("work/drv");
        using var sh = new Tmux(Box, kind, "PROMPT\nINIT\n$null = New-PSDrive wk FileSystem $HOME/work");
        (string Path, string Location)[] moves =
        [
            ("wk:/sub", "wk:/sub"),
            (@"..\drv", "wk:/drv"),
            ("wk:", "wk:/drv"),
            (sub, sub),
            (@"..\drv", drv),
            ("FileSystem::" + sub, @"Microsoft.PowerShell.Core\FileSystem::" + sub),
            ("Env:", "Env:/"),
        ];
        foreach (var (path, location) in moves)
            sh.Jumps("j " + path, to: location);

        sh.Ok("s mark wk:/drv");
        Assert.Equal(drv, Box.Bookmarks()["mark"]);
        Assert.Equal([drv, sub], Box.Visits().Keys.Order());
        sh.Run("j wk:/nowhere");
        Assert.Equal((1, "Env:/"), (sh.Status, sh.Cwd));
    }
}
