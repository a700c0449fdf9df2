namespace Bookmarks.Tests.InProcess.Shells;

/// <summary>Each shell parses the shim that is generated for it, for each set of options. Nothing is run.</summary>
public class ShimSyntaxTests : VerbTest
{
    private static readonly string[] OptionSets =
    [
        "", "--cmd cd", "--cmd z --no-short --no-key --no-preview", "--cmd go-to --force-short --key ctrl-o",
    ];

    public static TheoryData<string> Shells => [.. Shell.Names];

    [Theory]
    [MemberData(nameof(Shells))]
    public void The_shell_parses_each_shim_and_rejects_a_broken_one(string shell)
    {
        var shims = OptionSets.Select(flags => Box.Bm(["init", shell, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Ok());
        Assert.All(shims, shim => Parse(shell, shim + "\n").Ok());
        Assert.NotEqual(0, Parse(shell, "echo 'unclosed\n").Status);
    }

    [Fact]
    public void What_Windows_PowerShell_runs_is_ASCII_and_uses_nothing_newer_than_5_1()
    {
        var check = Box.Write("check.ps1", """
            foreach ($file in $args) {
                $tokens = $null
                $tree = [Management.Automation.Language.Parser]::ParseFile($file, [ref] $tokens, [ref] $null)
                $newer = $tree.FindAll({
                    $node = $args[0]
                    $node.GetType().Name -in 'TernaryExpressionAst', 'PipelineChainAst' -or $node.CleanBlock -or $node.Background -or
                    $node.VariablePath.UserPath -in 'IsWindows', 'IsLinux', 'IsMacOS', 'PSStyle' -or
                    $node.ParameterName -in 'Parallel', 'AsHashtable', 'AdditionalChildPath' -or $node.Member.Value -eq 'ArgumentList'
                }, $true)
                $newer += $tokens | Where-Object { $_.Kind -like 'Question*' -or ($_.Kind -eq 'StringExpandable' -and $_.Text -cmatch '`[ue]') }
                "$(@($newer).Count)"
            }
            """);
        Box.Environment["PATH"] = Path.GetDirectoryName(Box.Write("Zoë 資料/bm", "")) + ":" + Box.Environment["PATH"];
        string[] files =
        [
            Box.Write("shim.ps1", Box.Bm("init", "windows-powershell", "--key", "§").Ok()),
            Machine.Repository + "/installer/download.ps1",
            Machine.Repository + "/installer/install.ps1",
        ];
        var newer = Box.Write("newer.ps1", "a && b; $x ?? 1; $IsWindows ? \"`u{e9}\" : 2");

        Assert.All(files, file => Assert.True(System.Text.Ascii.IsValid(File.ReadAllBytes(file)), file));
        Assert.Equal(["0", "0", "0", "6"], Box.Run(Machine.Find("pwsh"), ["-NoProfile", "-File", check, .. files, newer]).Lines);
    }

    private Ran Parse(string shell, string code)
    {
        var file = Box.Write("shim", code);
        string[] command = shell switch
        {
            "bash" or "zsh" or "ksh" or "fish" => [shell, "-n", file],
            "posix" => ["dash", "-n", file],
            "tcsh" => ["tcsh", "-f", "-n", file],
            "elvish" => ["elvish", "-compileonly", file],
            "nushell" => ["nu", "--no-config-file", "--commands", $"nu-check --debug {file}"],
            "xonsh" => ["python3", "-c", $"import ast; ast.parse(open('{file}').read())"],
            "powershell" or "windows-powershell" => ["pwsh", "-NoProfile", "-Command", $"$null = [scriptblock]::Create([IO.File]::ReadAllText('{file}'))"],
            _ => throw new ArgumentException($"no syntax check for {shell}"),
        };
        return Box.Run(Machine.Find(command[0]), command[1..]);
    }
}
