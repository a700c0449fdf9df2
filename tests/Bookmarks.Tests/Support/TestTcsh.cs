namespace Bookmarks.Tests;

internal sealed class TestTcsh() : TestShell("tcsh")
{
    public override string LastStatus => "$status";

    /// <remarks>tcsh takes no start-up file as an argument.</remarks>
    public override string Start(Sandbox box, string rc)
    {
        box.Write(".tcshrc", $"source {rc}\n");
        return "tcsh";
    }

    public override string Prompt(string file) =>
        $"set prompt = '{Tmux.Prompt} '; alias precmd 'printf \"%s\\000\" $status $cwd:q >> {file}'";

    public override string Init(Sandbox box, string flags)
    {
        var file = $"{box.Root}/init{Random.Shared.Next()}.tcsh";
        return $"bm init tcsh {flags} >! {file}\n{Source(file)}";
    }

    public override string Define(string name, string code) => $"alias {name} '{code}'";

    public override string Unset(string variable) => "unsetenv " + variable;
}
