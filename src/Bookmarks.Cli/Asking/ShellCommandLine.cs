namespace Bookmarks.Cli;

/// <summary>Tells from the arguments of a shell whether it shows a prompt or runs a script.</summary>
internal static class ShellCommandLine
{
    /// <param name="shell">The last part of the session's name.</param>
    /// <param name="arguments">The program's name comes first.</param>
    /// <returns>Null if there is an operand. That is usually a script, but may be the value of an option that is not known here.</returns>
    public static bool? IsInteractive(string shell, string[] arguments)
    {
        if (IsLauncher(arguments))
            arguments = arguments[1..];
        if (shell is "powershell" or "windows-powershell")
            return PowerShell.CommandLine.IsInteractive(arguments, inputIsRedirected: false);

        var isForced = false;
        for (var i = 1; i < arguments.Length; i++)
        {
            var argument = arguments[i];

            // Whatever follows an operand belongs to the script.
            var isOperand = argument is not ['-' or '+', _, ..] || arguments[i - 1] == "--";
            if (isOperand)
                return isForced ? true : null;

            // Elvish writes long options with one dash, and the others join short ones, as in -lic.
            var letters = shell == "elvish" && argument.Length > 2 || argument[1] == '-' ? "" : argument;
            if (letters.Contains('c') || argument.StartsWith("--command", StringComparison.Ordinal))
                return false;

            isForced |= letters.Contains('i') || argument == "--interactive";
            if (TakesValue(shell, argument))
                i++;
        }

        return true;
    }

    /// <summary>Whether the shell's own name is the second word, as in "python3 /usr/bin/xonsh" and "busybox ash".</summary>
    private static bool IsLauncher(string[] arguments)
    {
        if (arguments is not [var program, [not '-', ..], ..])
            return false;
        var name = Path.GetFileName(program);
        return name is "busybox" or "dotnet" || name.StartsWith("python", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The options that terminals and editors start an interactive shell with.</summary>
    private static bool TakesValue(string shell, string option) => shell switch
    {
        "bash" => option is "--rcfile" or "--init-file" or "-o" or "+o" or "-O" or "+O",
        "zsh" or "sh" or "ksh" => option is "-o" or "+o",
        "fish" => option is "-C" or "--init-command" or "-f" or "--features",
        "nu" => option is "--config" or "--env-config" or "-e" or "--execute",
        "elvish" => option is "-rc",
        "xonsh" => option is "--rc" or "--shell-type",
        _ => false,
    };
}
