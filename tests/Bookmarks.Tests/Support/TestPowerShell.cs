namespace Bookmarks.Tests;

internal class TestPowerShell(string kind = "pwsh") : TestShell(kind)
{
    public override string RcName => "rc.ps1";

    public override string NullDevice => "$null";

    public override char Escape => '`';

    public override string LastStatus => "$([int]!$?)";

    public override string Start(Sandbox box, string rc) => $"pwsh -NoLogo -NoProfile -NoExit -Command '. {rc}'";

    public override string Prompt(string file) => $$"""
        Set-PSReadLineOption -PredictionSource None -HistorySaveStyle SaveNothing
        function global:prompt {
            $code = if ($?) { 0 } elseif (Test-Path variable:LASTEXITCODE) { [Math]::Max(1, $LASTEXITCODE) } else { 1 }
            [IO.File]::AppendAllText('{{file}}', "$code`0$($PWD.Path)`0")
            '{{Tmux.Prompt}} '
        }
        """;

    public override string Init(Sandbox box, string flags) => $"bm init {Shell.Name} {flags} | Out-String | Invoke-Expression";

    public override string Cd(string path) => "Set-Location -LiteralPath " + Shell.Quote(path);

    /// <remarks>PowerShell takes a backslash for a separator on every system.</remarks>
    public override bool CanEnter(string name) => !name.Contains('\\');

    public override string Define(string name, string code) => $"function {name} {{ {code} }}";

    public override string Source(string file) => ". " + file;

    public override string Unset(string variable) => "Remove-Item Env:" + variable;
}
