namespace Bookmarks.Tests;

internal sealed class TestBash() : TestShell("bash")
{
    public override string Start(Sandbox box, string rc) => $"bash --noprofile --rcfile {rc} -i";

    public override string Prompt(string file) =>
        $"note() {{ builtin printf '%s\\0%s\\0' $1 \"$PWD\" >>{file}; }}; PS1='$(note $?){Tmux.Prompt} '";

    public override string Init(Sandbox box, string flags) => $"eval \"$(command bm init bash {flags})\"";

    public override string Cd(string path) => "builtin " + base.Cd(path);

    public override string Alias(string name, string code) => $"alias {name}='{code}'";
}
