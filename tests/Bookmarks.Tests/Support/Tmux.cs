using System.Text.RegularExpressions;

namespace Bookmarks.Tests;

/// <summary>
/// A real interactive shell in tmux. Its prompt appends the last status and the directory to a file. A kind that
/// ends with "/bm" is that shell with its direct route to the daemon turned off, and "bash/pipes" has that route from the start.
/// </summary>
internal sealed partial class Tmux : IDisposable
{
    public const string Prompt = "ready>";

    private readonly Sandbox _box;
    private readonly string _folder;
    private readonly TmuxServer _server;

    /// <param name="rc">The start-up file, in which PROMPT stands for the prompt's definition and INIT for loading the shim.</param>
    /// <param name="folder">Where the start-up file goes, for shells that share one in turn. It is written only if it is missing.</param>
    public Tmux(Sandbox box, string kind, string rc = "PROMPT\nINIT", string flags = "", int columns = 120, int rows = 30, string? cwd = null, string? folder = null)
    {
        _box = box;
        Dialect = TestShell.Of(kind);
        _folder = Directory.CreateDirectory(folder ?? $"{box.Root}/t{Random.Shared.Next()}").FullName;
        Init = Dialect.Init(box, flags);

        var file = $"{_folder}/{Dialect.RcName}";
        var prompt = Dialect.Prompt(_folder + "/prompts");
        File.WriteAllText(_folder + "/prompts", "");
        if (!File.Exists(file))
            File.WriteAllText(file, rc.Replace("\nINIT", "\n" + Init).Replace("PROMPT\n", prompt + "\n") + "\n");

        var route = kind.EndsWith("/bm", StringComparison.Ordinal) ? "export BM_NO_DIRECT=1; " : "";
        var command = $"{route}exec env {Dialect.Start(box, file)}";
        Machine.Find(Dialect.Program);
        var hasPipes = kind == "bash/pipes";
        if (hasPipes)
            box.Bm("daemon", "start").Ok();
        _server = new TmuxServer(box, $"{_folder}/tmux{Random.Shared.Next()}", cwd ?? box.Home, columns, rows, command);
        WaitForPrompt(0);
        if (hasPipes)
            WaitForPipes();
    }

    public TestShell Dialect { get; }

    public Shell Shell => Dialect.Shell;

    public string Init { get; }

    public int Status => int.Parse(Records()[^2]);

    public string Cwd => Records()[^1];

    public int Prompts => Records().Length / 2;

    /// <summary>Without any preview, which comes and goes by itself while a jump is typed.</summary>
    public string Screen => PreviewText().Replace(WholeScreen, "").TrimEnd();

    public string WholeScreen => Control("capture-pane", "-p", "-J").Out.TrimEnd();

    public string LastLine => Screen.Split('\n')[^1].TrimEnd();

    private string CursorRow => Control("display", "-p", "#{history_size} #{cursor_y}").Out;

    private bool TerminalEchoes => Machine.Finish(Machine.Start("stty", ["-a", "-F", Control("display", "-p", "#{pane_tty}").Out.Trim()])).Ok().Contains(" echo ");

    public Ran Control(params string[] arguments) => _server.Run(arguments);

    /// <summary>Runs a line, and returns what it printed.</summary>
    public string Run(string line)
    {
        // PowerShell garbles an Enter that arrives before it has read the line.
        Type(line);
        var tail = line[Math.Max(0, line.Length - 20)..].Trim();
        WaitFor(() => Screen.Replace("\n", "").EndsWith(tail, StringComparison.Ordinal) || !System.Text.Ascii.IsValid(tail) && LastLine != Prompt);
        var row = CursorRow;

        // A shell may draw its prompt again, on the same row, before it runs the line.
        return Enter(until: () => CursorRow != row);
    }

    /// <summary>Runs a line that must succeed.</summary>
    public string Ok(string line)
    {
        var output = Run(line);
        Assert.True(Status == 0, $"{line} ended with {Status}:\n{Screen}");
        return output;
    }

    /// <summary>Runs a line that must succeed, end in this directory, and print exactly this.</summary>
    public void Jumps(string line, string to, string prints = "")
    {
        var output = Ok(line);
        Assert.Equal((line, prints, to), (line, output, Cwd));
    }

    /// <summary>Presses Enter, which must lead to this directory and print nothing.</summary>
    public void JumpsOnEnter(string to)
    {
        var output = Enter();
        Assert.Equal(("", to), (output, Cwd));
    }

    /// <summary>Presses Enter, waits for the next prompt, and returns what was printed.</summary>
    public string Enter(Func<bool>? until = null)
    {
        var before = Prompts;
        Press("Enter");
        WaitFor(() => until?.Invoke() != false && Prompts > before && LastLine == Prompt);
        var lines = Screen.Split('\n').SkipLast(1).Select(line => line.TrimEnd()).Reverse();
        return string.Join('\n', lines.TakeWhile(line => !line.StartsWith(Prompt, StringComparison.Ordinal)).Reverse()).Trim('\n');
    }

    /// <summary>Types the line and Tab, and returns what the line has become. It is then cleared.</summary>
    public string Complete(string line)
    {
        // A key after Tab shows when the shell is done with it.
        const string End = "%%";
        Type($"{line}\t{End}");
        WaitFor(() => LastLine.EndsWith(End, StringComparison.Ordinal));
        var completed = LastLine[Prompt.Length..^End.Length].Trim();
        Press("C-u");
        WaitFor(() => LastLine == Prompt);
        return completed;
    }

    public void Cd(string path) => Ok(Dialect.Cd(path));

    public void Type(string text)
    {
        // ksh prints its prompt before it turns the terminal's echo off, and would show a quick line twice.
        if (Dialect.Kind == "ksh" && LastLine == Prompt)
            Machine.Eventually(() => !TerminalEchoes, () => "ksh never began to read");
        if (text != "")
            Control("send-keys", "-l", "--", text).Ok();
    }

    public void Press(params string[] keys) => Control(["send-keys", .. keys]).Ok();

    public void WaitFor(string text) => WaitFor(() => Screen.Contains(text));

    public void WaitFor(Func<bool> condition)
    {
        var deadline = Environment.TickCount64 + Machine.HangMilliseconds;
        while (!condition())
        {
            if (Environment.TickCount64 >= deadline)
                Assert.Fail($"{Shell.Name} never got there:\n{Screen}");
            _server.WaitForOutput();
        }
    }

    public void WaitForPrompt(int after) => WaitFor(() => Prompts > after && LastLine == Prompt);

    /// <summary>Waits until a running daemon has created the named pipes of this bash.</summary>
    public void WaitForPipes()
    {
        var folder = _box.Data + "/run/pipes";
        WaitFor(() => Directory.Exists(folder) && Directory.GetFiles(folder, $"{_server.PanePid}.*.bash.*").Length == 2);
    }

    public void Dispose() => _server.Dispose();

    [GeneratedRegex("  (# )?→ .*")]
    private static partial Regex PreviewText();

    private string[] Records() => Machine.ReadOrEmpty(_folder + "/prompts").Split('\0')[..^1] is var fields && fields.Length % 2 == 0 ? fields : fields[..^1];
}
