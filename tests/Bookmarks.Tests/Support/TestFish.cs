namespace Bookmarks.Tests;

internal sealed class TestFish() : TestShell("fish")
{
    public override string LastStatus => "$status";

    public override string Start(Sandbox box, string rc)
    {
        // Without its completions folder, fish starts a background job to fill it from the man pages.
        box.Dir(".local/share/fish/generated_completions");
        return $"fish -i -C 'source {rc}'";
    }

    public override string Prompt(string file) =>
        "set fish_greeting; set fish_autosuggestion_enabled 0; function fish_mode_prompt; end; "
        + $"function fish_prompt; builtin printf '%s\\0%s\\0' $status $PWD >>{file}; echo -n '{Tmux.Prompt} '; end";

    public override string Init(Sandbox box, string flags) => $"bm init fish {flags} | source";

    public override string Define(string name, string code) => $"function {name}; {code}; end";

    public override string Alias(string name, string code) => $"alias {name}='{code}'";

    public override string Unset(string variable) => "set -e " + variable;
}
