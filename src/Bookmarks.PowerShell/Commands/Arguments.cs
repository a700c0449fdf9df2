using System.Management.Automation;
using System.Management.Automation.Language;

namespace Bookmarks.PowerShell;

/// <summary>Rebuilds the arguments that were typed after one of our functions, from PowerShell's bound parameters.</summary>
internal static class Arguments
{
    /// <summary>
    /// The functions declare these switches, or PowerShell would read them as -Debug, -ErrorAction, -PipelineVariable, -Verbose
    /// and -WarningAction.
    /// </summary>
    public const string Switches = "depvw";

    public static List<string> Of(PSCmdlet function, string verb)
    {
        var invocation = function.MyInvocation;
        var arguments = new List<string>(verb.Split(' '));
        foreach (var letter in Switches)
        {
            if (invocation.BoundParameters.ContainsKey(letter.ToString()))
                arguments.Add("-" + letter);
        }

        var words = Words(function);
        if (invocation.Line.Contains(" -- ", StringComparison.Ordinal) && WordsBeforeDashes(invocation) is { } count)
            words.Insert(Math.Min(count, words.Count), "--");
        arguments.AddRange(words);
        return arguments;
    }

    public static List<string> Words(PSCmdlet function) =>
        function.MyInvocation.BoundParameters.TryGetValue("Words", out var bound) && bound is string[] words ? new List<string>(words) : [];

    /// <summary>The number of words before "--". PowerShell removes that token, so the line's text has to be parsed.</summary>
    private static int? WordsBeforeDashes(InvocationInfo invocation)
    {
        var line = Parser.ParseInput(invocation.Line[Math.Max(0, invocation.OffsetInLine - 1)..], out _, out _);
        if (line.Find(node => node is CommandAst, searchNestedScriptBlocks: false) is not CommandAst command)
            return null;

        var count = 0;
        foreach (var element in command.CommandElements.Skip(1))
        {
            var parameter = (element as CommandParameterAst)?.ParameterName;
            if (parameter == "-")
                return count;
            if (parameter is null || !invocation.BoundParameters.ContainsKey(parameter))
                count++;
        }

        return null;
    }
}
