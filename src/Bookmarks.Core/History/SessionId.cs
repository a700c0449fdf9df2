namespace Bookmarks.Core;

/// <summary>
/// Reads the name of a session. A shim names its session PID.NUMBER.SHELL, as in 4242.17.zsh. Any other client may use any
/// text, so each part can be absent.
/// </summary>
public readonly record struct SessionId(string? Text)
{
    public const string PowerShellTag = "powershell";

    /// <summary>For a caller without a shim. Its session is named after the parent process, which can be any program.</summary>
    public const string NoShellTag = "parent";

    /// <summary>For the visits that a program reports from inside a shell, whose session it has inherited.</summary>
    public const string Reported = "visit";

    /// <summary>Whether its visits are one user's moves, one after the other, and not a script's reports.</summary>
    public bool IsOneUser => Text is not (null or "" or Reported) && ShellTag != NoShellTag;

    /// <summary>Also true for Windows PowerShell.</summary>
    public bool IsPowerShell => ShellTag?.EndsWith(PowerShellTag, StringComparison.Ordinal) ?? false;

    /// <summary>The process id of the shell; null unless the name starts with a number and a dot.</summary>
    public int? ProcessId => Text?.Split('.') is [var first, _, ..] && int.TryParse(first, out var pid) ? pid : null;

    /// <summary>What follows the last dot, such as "zsh"; null if there is no dot.</summary>
    public string? ShellTag => Text?.Split('.') is [_, .., var last] ? last : null;
}
