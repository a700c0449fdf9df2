namespace Bookmarks.Tests;

internal sealed class TestPosix(string kind, string shim, string command) : TestShell(kind)
{
    public override Shell Shell => Shell.Named(shim);

    public override string Program => Kind;

    public override string Command => command;

    public override string Login => Command + " -l";

    public override string Start(Sandbox box, string rc) => $"ENV={rc} {Command} -i";

    public override string Prompt(string file) =>
        $"note() {{ printf '%s\\000%s\\000' $1 \"$PWD\" >>{file}; }}; PS1='$(note $?){Tmux.Prompt} '";

    public override string Init(Sandbox box, string flags) => $"eval \"$(bm init {shim} {flags})\"";

    public override string Source(string file) => ". " + file;
}
