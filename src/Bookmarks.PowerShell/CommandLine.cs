namespace Bookmarks.PowerShell;

/// <summary>Reads pwsh's own arguments, since a profile has no other way to tell a terminal from a script.</summary>
internal static class CommandLine
{
    private const string Dashes = "-\u2013\u2014\u2015";

    /// <summary>The switches that take a value. pwsh accepts any prefix of a switch's name that includes the part before the bar.</summary>
    private const string WithValue = "config|urationname configurationfile| cus|tompipename w|indowstyle wo|rkingdirectory wd| "
        + "o|utputformat of| inp|utformat if| ex|ecutionpolicy ep| encodeda|rguments ea| settings|file";

    private const string BeforeScript = "c|ommand f|ile commandwithargs| cwa|";

    /// <param name="arguments">The program's name comes first.</param>
    public static bool IsInteractive(string[] arguments, bool inputIsRedirected)
    {
        var runsScript = false;
        var stays = false;
        for (var i = 1; i < arguments.Length; i++)
        {
            var name = SwitchName(arguments[i]);
            if (name is null || IsOneOf(name, BeforeScript))
            {
                runsScript = true;
                break;
            }

            if (IsOneOf(name, "i|nteractive"))
                return true;
            if (IsOneOf(name, "noni|nteractive"))
                return false;

            var isEncodedScript = IsOneOf(name, "e|ncodedcommand ec|");
            runsScript |= isEncodedScript;
            stays |= IsOneOf(name, "noe|xit");
            if (isEncodedScript || IsOneOf(name, WithValue))
                i++;
        }

        return !inputIsRedirected && (stays || !runsScript);
    }

    /// <summary>Null for a script's name.</summary>
    private static string? SwitchName(string argument)
    {
        var isSlashed = OperatingSystem.IsWindows() && argument.StartsWith('/');
        if (argument.Length < 2 || !(isSlashed || Dashes.Contains(argument[0], StringComparison.Ordinal)))
            return null;
        return argument[(argument[1] == argument[0] ? 2 : 1)..];
    }

    private static bool IsOneOf(string name, string switches)
    {
        foreach (var pattern in switches.Split(' '))
        {
            var shortest = pattern.IndexOf('|', StringComparison.Ordinal);
            if (name.Length >= shortest && pattern.Remove(shortest, 1).StartsWith(name, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }
}
