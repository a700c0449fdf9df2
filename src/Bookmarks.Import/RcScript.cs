using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>Reads a shell's start-up file as text, keeping track of the variables that it sets to fixed values. Nothing is run.</summary>
internal sealed class RcScript(ImportEnvironment here)
{
    private static readonly string[] Declarers = ["export", "declare", "typeset", "readonly", "local"];

    /// <summary>Null for a variable whose value only running the file would tell.</summary>
    private readonly Dictionary<string, string?> _assigned = [];

    /// <param name="take">Gets each command with the number of its line, while the variables are as they would be there.</param>
    public void Read(IEnumerable<(int Number, string Text)> records, Action<int, ShellCommand>? take = null)
    {
        foreach (var (number, text) in InputFile.Joined(records, '\\', joint: ""))
        {
            foreach (var command in ShellCommand.Split(text, Shell.Zsh))
            {
                NoteAssignments(command);
                take?.Invoke(number, command);
            }
        }
    }

    /// <summary>Whether the commands read so far have set the variable, and to what if that can be told.</summary>
    public bool Sets(string variable, out string? value) => _assigned.TryGetValue(variable, out value);

    /// <summary>The word with its variables replaced; null if the shell would do more to it than that, or one is unknown.</summary>
    public string? Expand(ShellWord word)
    {
        if (word.OpenQuote != '\0')
            return null;
        if (word.Expansions == 0)
            return word.Text;

        var replaced = 0;
        var text = Variables.Expand(word.Text, name =>
        {
            var value = Sets(name, out var assigned) ? assigned : here.Lasting(name);
            replaced += string.IsNullOrEmpty(value) ? 0 : 1;
            return value;
        });
        return replaced == word.Expansions && text.Length <= Limits.PathBytes ? text : null;
    }

    private void NoteAssignments(ShellCommand command)
    {
        var operands = command.Operands;
        if (command.Name is "set" or "setenv" && operands is [var variable, var given])
        {
            Assign(variable.Text, Expand(given));
            return;
        }

        // An assignment in front of a command holds for that command alone.
        List<ShellWord> lone = command.Arguments is [] ? [command.First] : [];
        foreach (var word in Declarers.Contains(command.Name) ? operands : lone)
        {
            if (word.Text.Split('=', 2) is not [var name, _])
                continue;

            var value = Expand(word)?.Split('=', 2)[^1];
            if (name is [.. var extended, '+'])
                Assign(extended, value is null ? null : _assigned.GetValueOrDefault(extended) + value);
            else
                Assign(name, value);
        }
    }

    private void Assign(string name, string? value) => _assigned[name] = value is null ? null : PathText.ExpandTilde(value, here.Home);
}
