namespace Bookmarks.Tests.Shells;

public class PowerShellKeyTests : Sandboxed
{
    private const string Hints = "enter go";
    private const string TheirKey = "Set-PSReadLineKeyHandler Alt+j { [Microsoft.PowerShell.PSConsoleReadLine]::Insert('mine') }";
    private const string TwoRows = "$global:row = $function:prompt; function global:prompt { \"top`n\" + (& $row) }";
    private const string WrittenRow = "$global:row = $function:prompt; function global:prompt { Write-Host top; & $row }";

    [Theory]
    [InlineData("PROMPT\n" + TheirKey + "\nINIT")]
    [InlineData("PROMPT\nINIT\n" + TheirKey)]
    public void Their_binding_stays_and_doctor_says_so(string rc)
    {
        using var sh = new Tmux(Box, "pwsh", rc);
        Assert.Contains("already taken: alt-j", sh.Screen);
        Assert.Contains("alt-j keeps the binding", sh.Ok("bm doctor"));
        sh.Press("M-j");
        sh.WaitFor(() => sh.LastLine == "ready> mine");
    }

    [Theory]
    [InlineData(TheirKey, "--key alt-j", "M-j")]
    [InlineData("", "--key f5", "F5")]
    [InlineData("", "--key ctrl-space", "C-Space")]
    [InlineData("", "--key §", "§")]
    [InlineData("$global:__bm_key_also = '∆'", "", "∆")]
    [InlineData("Set-PSReadLineOption -EditMode Vi", "", "C-g")]
    [InlineData("Set-PSReadLineOption -EditMode Windows", "", "M-j")]
    public void Each_kind_of_key_opens_the_picker_whatever_the_profile_does_later(string later, string flags, string key)
    {
        Box.Visit("w/alpha");
        using var sh = new Tmux(Box, "pwsh", $"PROMPT\nINIT\n{later}", flags);
        sh.Ok("echo above");
        sh.Press(key);
        sh.WaitFor("> ~/w/alpha");
        sh.Press("Enter");
        sh.WaitFor(() => sh.Cwd == Box.Home + "/w/alpha");
    }

    [Theory]
    [InlineData(TwoRows, 0)]
    [InlineData(TwoRows, 40)]
    [InlineData(WrittenRow, 40)]
    public void The_picker_repeats_no_row_of_a_prompt_or_of_a_long_line(string prompt, int rowsAbove)
    {
        Box.Visit("w/alpha");
        using var sh = new Tmux(Box, "pwsh", $"PROMPT\n{prompt}\nINIT", columns: 60);
        sh.Ok($"seq {rowsAbove}");
        var line = $"echo {new string('x', 70)} ";
        var end = $"\n{(rowsAbove == 0 ? "ready> seq 0" : rowsAbove)}\ntop\nready> {line}";
        bool ScreenEndsWith(string text) => Squeeze(sh.Screen).EndsWith(Squeeze(text), StringComparison.Ordinal);

        sh.Type(line);
        sh.WaitFor(() => ScreenEndsWith(end));
        sh.Press("M-j");
        sh.WaitFor(Hints);
        sh.Press("Escape");
        sh.WaitFor(() => ScreenEndsWith(end));

        sh.Press("M-j");
        sh.WaitFor("> ~/w/alpha");
        sh.Press("Enter");
        sh.WaitFor(() => ScreenEndsWith($"{end}{Box.Home}/w/alpha"));
    }

    [Fact]
    public void Tab_lists_distant_places_without_trading_the_word_for_their_parent()
    {
        Box.Visit("far/one/kernel-a", "far/two/kernel-b");
        using var sh = new Tmux(Box, "pwsh");
        sh.Type("j kern\t\t");
        sh.WaitFor(() => sh.Screen.Contains("kernel-a") && sh.Screen.Contains("kernel-b") && sh.LastLine == "ready> j kern");
    }

    /// <summary>PSReadLine pads and wraps its rows by itself.</summary>
    private static string Squeeze(string screen) => screen.Replace(" ", "").Replace("\n", "");
}
