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
            "powershell" => ["pwsh", "-NoProfile", "-Command", $"$null = [scriptblock]::Create([IO.File]::ReadAllText('{file}'))"],
            _ => throw new ArgumentException($"no syntax check for {shell}"),
        };
        return Box.Run(Machine.Find(command[0]), command[1..]);
    }
}
