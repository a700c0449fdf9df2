namespace Bookmarks.Tests;

internal sealed class TestZsh() : TestShell("zsh")
{
    public override string RcName => ".zshrc";

    public override string Start(Sandbox box, string rc) => $"ZDOTDIR={Path.GetDirectoryName(rc)} zsh -d -i";

    public override string Prompt(string file) => "setopt promptsubst; " + Of("bash").Prompt(file);

    public override string Init(Sandbox box, string flags) => $"eval \"$(command bm init zsh {flags})\"";

    public override string Cd(string path) => "builtin " + base.Cd(path);

    public override string Alias(string name, string code) => $"alias {name}='{code}'";
}
