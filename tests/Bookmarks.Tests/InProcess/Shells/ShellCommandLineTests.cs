using Bookmarks.Cli;

namespace Bookmarks.Tests.InProcess.Shells;

public class ShellCommandLineTests
{
    [Theory]
    [InlineData("bash", "-bash")]
    [InlineData("bash", "/bin/bash --login")]
    [InlineData("bash", "bash --norc -o vi")]
    [InlineData("bash", "bash --init-file /editor/integration.sh")]
    [InlineData("zsh", "zsh -il operand")]
    [InlineData("fish", "fish --init-command code")]
    [InlineData("sh", "busybox ash")]
    [InlineData("nu", "nu --config file -e code")]
    [InlineData("elvish", "elvish -rc file")]
    [InlineData("elvish", "elvish -norc")]
    [InlineData("xonsh", "/usr/bin/python3 /usr/bin/xonsh --rc file")]
    [InlineData("powershell", "dotnet /tools/pwsh.dll -NoLogo")]
    [InlineData("powershell", "pwsh -NoExit -Command code")]
    public void These_show_a_prompt(string shell, string line) => Assert.True(ShellCommandLine.IsInteractive(shell, line.Split(' ')));

    [Theory]
    [InlineData("bash", "bash -c code")]
    [InlineData("bash", "bash -lic code")]
    [InlineData("bash", "bash -i -o vi -c code")]
    [InlineData("fish", "fish --command=code")]
    [InlineData("nu", "nu --commands code")]
    [InlineData("elvish", "elvish -c code")]
    [InlineData("xonsh", "python3 /usr/bin/xonsh -i -c code")]
    [InlineData("powershell", "pwsh -Command code -NoExit")]
    [InlineData("powershell", "dotnet /tools/pwsh.dll script.ps1")]
    public void These_run_code_and_exit(string shell, string line) => Assert.False(ShellCommandLine.IsInteractive(shell, line.Split(' ')));

    [Theory]
    [InlineData("bash", "bash script")]
    [InlineData("bash", "bash script -i")]
    [InlineData("bash", "bash -- -i")]
    [InlineData("bash", "bash -e -o pipefail script")]
    [InlineData("zsh", "zsh -f script")]
    [InlineData("sh", "sh -C script")]
    [InlineData("sh", "busybox ash script")]
    [InlineData("nu", "nu --plugin-config file")]
    [InlineData("xonsh", "python3 /usr/bin/xonsh script")]
    public void An_operand_leaves_it_unknown(string shell, string line) => Assert.Null(ShellCommandLine.IsInteractive(shell, line.Split(' ')));
}
