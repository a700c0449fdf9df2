namespace Bookmarks.Tests;

internal sealed class TestXonsh() : TestShell("xonsh")
{
    public override bool TabOpensMenu => true;

    public override string RcName => "rc.xsh";

    public override string Start(Sandbox box, string rc) => $"xonsh --rc {rc}";

    public override string Prompt(string file) => $$"""
        $PROMPT = '{{Tmux.Prompt}} '
        $AUTO_SUGGEST = False
        $TITLE = 'xonsh'
        @events.on_pre_prompt
        def note(**_):
            status = __xonsh__.history.rtns[-1] if len(__xonsh__.history.rtns) else 0
            with open('{{file}}', 'ab') as records:
                records.write(__import__('os').fsencode(f"{status or 0}\0{__xonsh__.env['PWD']}\0"))

        """;

    /// <remarks>On a busy machine, xonsh's own $(…) sometimes loses output.</remarks>
    public override string Init(Sandbox box, string flags) =>
        $"import subprocess; exec(subprocess.check_output('bm init xonsh {flags}'.split(), env=${{...}}.detype()))";

    public override string Define(string name, string code) => $"def _{name}():\n    ![{code}]\n\naliases['{name}'] = _{name}";

    public override string Unset(string variable) => $"del ${variable}";
}
