namespace Bookmarks.Benchmarks;

/// <summary>How to write a benchmark in one shell's language.</summary>
internal sealed record Dialect
{
    public static Dialect Bash { get; } = new()
    {
        Command = ["bash", "--norc"],
        Extension = "bash",
        Zoxide = "eval \"$(zoxide init bash)\"",
        OpenIn = "bash --rcfile FOLDER/.bashrc -i",
        RecordInScript = "__bm_records=yes",
        Hooks = "eval \"$PROMPT_COMMAND\"",
        Loop = "for ((i = 0; i < COUNT; i++)); do BODY; done",
    };

    public static Dialect Zsh { get; } = new()
    {
        Command = ["zsh", "-f"],
        Extension = "zsh",
        Zoxide = "eval \"$(zoxide init zsh)\"",
        OpenIn = "ZDOTDIR=FOLDER zsh -d -i",
        RecordInScript = "__bm_records=yes",
        Hooks = "for f in $precmd_functions $preexec_functions; do $f; done",
        Loop = "repeat COUNT; do BODY; done",
    };

    public static Dialect Fish { get; } = new()
    {
        Command = ["fish", "--no-config"],
        Extension = "fish",
        Zoxide = "zoxide init fish | source",
        OpenIn = "fish -i -C 'source FOLDER/.fishrc'",
        Prompt = "set fish_greeting; function fish_prompt; echo -n 'ready> '; end",
        // Without its config, fish is in private mode, and neither tool records.
        LeavePrivateMode = "set -e fish_private_mode",
        RecordInScript = "set __bm_records yes",
        Hooks = "emit fish_postexec; emit fish_prompt; emit fish_preexec",
        Loop = "for i in (string repeat -n COUNT x | string split ''); BODY; end",
    };

    public static Dialect PowerShell { get; } = new()
    {
        Command = ["pwsh", "-NoProfile", "-Interactive", "-File"],
        Extension = "ps1",
        Zoxide = "zoxide init powershell | Out-String | Invoke-Expression",
        Hooks = "$null = [powershell]::Create('CurrentRunspace').AddCommand('prompt').Invoke()",
        Loop = "foreach ($i in 1..COUNT) { BODY }",
        AwaitLine = "$null = [Console]::ReadLine()",
    };

    /// <summary>Runs the script that is named after it.</summary>
    public required string[] Command { get; init; }

    public required string Extension { get; init; }

    public required string Zoxide { get; init; }

    /// <summary>Starts an interactive shell on the rc file in FOLDER.</summary>
    public string OpenIn { get; init; } = "";

    public string Prompt { get; init; } = "PS1='ready> '";

    public string LeavePrivateMode { get; init; } = "";

    /// <summary>Lifts the rule that a script's visits are not recorded.</summary>
    public string RecordInScript { get; init; } = "";

    /// <summary>Runs what the shell would around a prompt.</summary>
    public required string Hooks { get; init; }

    public required string Loop { get; init; }

    public string AwaitLine { get; init; } = "read go";

    public string Name => Command[0];

    /// <summary>Loads the shim as the block of <c>bm setup</c> does.</summary>
    public string Ours(World world) => $". {world.Home}/.local/lib/bookmarks/shell/bookmarks.{Extension}";

    public string Repeat(string body, int count) => Loop.Replace("COUNT", $"{count}").Replace("BODY", body);
}
