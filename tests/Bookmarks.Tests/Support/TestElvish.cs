namespace Bookmarks.Tests;

internal sealed class TestElvish() : TestShell("elvish")
{
    public override bool TabOpensMenu => true;

    public override string Start(Sandbox box, string rc) => $"elvish -rc {rc}";

    /// <remarks>Elvish works its prompt out in the background and at any time, so the record is written by a hook.</remarks>
    public override string Prompt(string file) => $$"""
        var status = 0
        set edit:after-command = [$@edit:after-command {|done|
            set status = 0
            if (not-eq $done[error] $nil) { try { set status = $done[error][reason][exit-status] } catch { set status = 1 } }
        }]
        set edit:before-readline = [$@edit:before-readline { print $status"\x00"$pwd"\x00" >>{{file}} }]
        set edit:prompt = { put '{{Tmux.Prompt}} ' }
        set edit:rprompt = { }
        """;

    public override string Init(Sandbox box, string flags) => $"eval (bm init elvish {flags} | slurp)";

    public override string Define(string name, string code) => $"fn {name} {{ {code} }}";

    public override string Source(string file) => $"eval (slurp < {file})";

    public override string Unset(string variable) => "unset-env " + variable;
}
