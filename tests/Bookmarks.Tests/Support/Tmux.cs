using Bookmarks.Cli;

namespace Bookmarks.Tests;

/// <summary>
/// A real interactive shell in tmux. Its prompt appends the last status and the directory to a file. The kinds
/// "zsh/bm" and "pwsh/bm" are those shells with their direct route to the daemon turned off.
/// </summary>
internal sealed class Tmux : IDisposable
{
    public const string Prompt = "ready>";

    private readonly Sandbox _box;
    private readonly string _folder;

    /// <param name="rc">The start-up file, in which PROMPT stands for the prompt's definition and INIT for loading the shim.</param>
    public Tmux(Sandbox box, string kind, string rc = "PROMPT\nINIT", string flags = "", int columns = 120, int rows = 30)
    {
        (_box, Shell) = (box, Shell.Named(kind.Split('/')[0]));
        _folder = Directory.CreateDirectory($"{box.Root}/t{Random.Shared.Next()}").FullName;
        Init = Pick($"eval \"$(bm init bash {flags})\"", $"eval \"$(bm init zsh {flags})\"", $"bm init fish {flags} | source", $"bm init powershell {flags} | Out-String | Invoke-Expression");
        var record = "printf '%s\\0%s\\0'";
        var posix = $"note() {{ builtin {record} $1 \"$PWD\" >>{_folder}/prompts; }}; PS1='$(note $?){Prompt} '";
        var prompt = Pick(
            posix,
            "setopt promptsubst; " + posix,
            $"set fish_greeting; set fish_autosuggestion_enabled 0; function fish_prompt; builtin {record} $status $PWD >>{_folder}/prompts; echo -n '{Prompt} '; end; function fish_mode_prompt; end",
            "Set-PSReadLineOption -PredictionSource None -HistorySaveStyle SaveNothing\n"
            + $"function global:prompt {{ $code = if ($?) {{ 0 }} elseif (Test-Path variable:LASTEXITCODE) {{ [Math]::Max(1, $LASTEXITCODE) }} else {{ 1 }}; [IO.File]::AppendAllText('{_folder}/prompts', \"$code`0$($PWD.Path)`0\"); '{Prompt} ' }}");
        var file = $"{_folder}/{Pick("rc", ".zshrc", "rc", "rc.ps1")}";
        File.WriteAllText(_folder + "/prompts", "");
        File.WriteAllText(file, rc.Replace("\nINIT", "\n" + Init).Replace("PROMPT\n", prompt + "\n") + "\n");

        // Without its completions folder, fish starts a background job to fill it from the man pages.
        box.Dir(".local/share/fish/generated_completions");
        var command = Pick($"bash --noprofile --rcfile {file} -i", $"ZDOTDIR={_folder} zsh -d -i", $"fish -i -C 'source {file}'", $"pwsh -NoLogo -NoProfile -NoExit -Command '. {file}'");
        Machine.Find(Shell.Executable);
        Control("-f", "/dev/null", "new-session", "-d", "-x", $"{columns}", "-y", $"{rows}", $"{(kind.EndsWith("/bm", StringComparison.Ordinal) ? "export BM_NO_DIRECT=1; " : "")}exec env {command}").Ok();
        WaitForPrompt(0);
    }

    public static TheoryData<string> Shells => ["bash", "zsh", "fish", "pwsh"];

    public static TheoryData<string> Routes => ["bash", "zsh", "zsh/bm", "fish", "pwsh", "pwsh/bm"];

    public Shell Shell { get; }

    public string Init { get; }

    public int Status => int.Parse(Records()[^2]);

    public string Cwd => Records()[^1];

    public int Prompts => Records().Length / 2;

    public string Screen => Control("capture-pane", "-p", "-J").Out.TrimEnd();

    public string LastLine => Screen.Split('\n')[^1].TrimEnd();

    public string Pick(string bash, string zsh, string fish, string pwsh) => Shell.Name switch { "bash" => bash, "zsh" => zsh, "fish" => fish, _ => pwsh };

    public string Pick(string posix, string fish, string pwsh) => Pick(posix, posix, fish, pwsh);

    public Ran Control(params string[] arguments) => _box.Run(Machine.Find("tmux"), ["-u", "-S", _folder + "/tmux", .. arguments]);

    /// <summary>Runs a line, and returns what it printed.</summary>
    public string Run(string line)
    {
        // PowerShell garbles an Enter that arrives before it has read the line.
        Type(line);
        var tail = line[Math.Max(0, line.Length - 20)..].Trim();
        WaitFor(() => Screen.Replace("\n", "").EndsWith(tail, StringComparison.Ordinal) || !System.Text.Ascii.IsValid(tail) && LastLine != Prompt);
        return Enter();
    }

    /// <summary>Runs a line that must succeed.</summary>
    public string Ok(string line)
    {
        var output = Run(line);
        Assert.True(Status == 0, $"{line} ended with {Status}:\n{Screen}");
        return output;
    }

    public string Enter()
    {
        var before = Prompts;
        Press("Enter");
        WaitForPrompt(before);
        var lines = Screen.Split('\n').SkipLast(1).Select(line => line.TrimEnd()).Reverse();
        return string.Join('\n', lines.TakeWhile(line => !line.StartsWith(Prompt, StringComparison.Ordinal)).Reverse()).Trim('\n');
    }

    public void Cd(string path) => Ok(Pick("builtin cd ", "cd ", "Set-Location -LiteralPath ") + Shell.Quote(path));

    public void Type(string text)
    {
        // tmux takes a final semicolon for the end of its own command.
        if (text != "")
            Control("send-keys", "-l", "--", text.EndsWith(';') ? text[..^1] + @"\;" : text).Ok();
    }

    public void Press(params string[] keys) => Control(["send-keys", .. keys]).Ok();

    public void WaitFor(string text) => WaitFor(() => Screen.Contains(text));

    public void WaitFor(Func<bool> condition) => Machine.Eventually(condition, () => $"{Shell.Name} never got there:\n{Screen}");

    public void WaitForPrompt(int after) => WaitFor(() => Prompts > after && LastLine == Prompt);

    public void Dispose()
    {
        var pid = Control("display", "-p", "#{pane_pid}").Out.Trim();
        Control("kill-server");
        if (int.TryParse(pid, out var shell) && Machine.IsRunning(shell))
            Machine.Signal(shell, "KILL");
    }

    private string[] Records() => Machine.ReadOrEmpty(_folder + "/prompts").Split('\0')[..^1] is var fields && fields.Length % 2 == 0 ? fields : fields[..^1];
}
