using System.Text.RegularExpressions;

namespace Bookmarks.Tests;

/// <summary>Drives a jump's question in a real shell.</summary>
internal static class Asking
{
    public const string Hints = "esc cancel";

    /// <summary>Enters a line and does not wait for it to end.</summary>
    public static void Start(this Tmux sh, string line)
    {
        // PowerShell garbles an Enter that arrives before it has read the line.
        sh.Type(line);
        sh.WaitFor(() => sh.Screen.Replace("\n", "").EndsWith(line, StringComparison.Ordinal));
        sh.Press("Enter");
    }

    /// <summary>Enters a line, and waits for its question.</summary>
    public static void Asks(this Tmux sh, string line)
    {
        sh.Start(line);
        sh.WaitFor(Hints);
    }

    /// <summary>Moves down to this row of the open question, and takes it.</summary>
    /// <returns>What the line has printed.</returns>
    public static string Answer(this Tmux sh, string row)
    {
        var number = int.Parse(Regex.Match(sh.Screen, $@"(?m)^[> ] (\d) {Regex.Escape(row)}( |$)").Groups[1].Value);
        for (var selected = 1; selected < number; selected++)
            sh.Press("Down");
        sh.WaitFor($"> {number} {row}");
        return sh.Enter();
    }

    /// <summary>Closes the question or the picker with this key, and waits for the prompt.</summary>
    public static void Cancel(this Tmux sh, string key = "Escape")
    {
        var before = sh.Prompts;
        sh.Press(key);
        sh.WaitForPrompt(before);
    }
}
