namespace Bookmarks.Tests;

internal sealed class TestNushell() : TestShell("nu")
{
    public override string RcName => "config.nu";

    public override string Start(Sandbox box, string rc) => $"nu --config {rc}";

    public override string Prompt(string file) => $$"""
        $env.config.show_banner = false
        $env.config.show_hints = false
        $env.PROMPT_COMMAND = {|| [$env.LAST_EXIT_CODE $env.PWD ''] | str join (char nul) | save --raw --append {{file}}; '{{Tmux.Prompt}}' }
        $env.PROMPT_COMMAND_RIGHT = ''
        $env.PROMPT_INDICATOR = ' '
        $env.PROMPT_INDICATOR_VI_INSERT = ' '
        """;

    public override string Init(Sandbox box, string flags)
    {
        var file = $"{box.Root}/init{Random.Shared.Next()}.nu";
        box.Bash($"bm init nushell {flags} >{file}").Ok();
        return Source(file);
    }

    /// <remarks>Without the slash, cd drops a final line break.</remarks>
    public override string Cd(string path) => base.Cd(path.EndsWith('\n') ? path + "/" : path);

    public override string Define(string name, string code) => $"def --env {name} [] {{ {code} }}";

    public override bool CanEnter(string name) => !name.Contains('\e');

    public override string Unset(string variable) => "hide-env " + variable;
}
