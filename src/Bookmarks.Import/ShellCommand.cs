namespace Bookmarks.Import;

/// <summary>One simple command of a history or a start-up file, without the keywords before it.</summary>
internal sealed record ShellCommand(ShellWord First, List<ShellWord> Arguments)
{
    private static readonly string[] Prefixes = ["builtin", "command", "then", "do", "else", "and", "or", "{"];

    public string Name => First.Text;

    /// <summary>The arguments that are neither options nor redirections.</summary>
    public List<ShellWord> Operands
    {
        get
        {
            var words = Arguments.FindAll(word => word.Raw is not (['>', ..] or [_, '>', ..]));
            var options = words.TakeWhile(word => word.Raw != "--").ToList();
            return [.. options.Where(word => word.Raw is not ['-', _, ..]), .. words.Skip(options.Count + 1)];
        }
    }

    public static IEnumerable<ShellCommand> Split(string text, Shell shell)
    {
        var isOneLine = !text.Contains('\n');
        foreach (var words in ShellWords.Split(text, shell))
        {
            var code = words.TakeWhile(word => !word.Raw.StartsWith('#')).ToList();
            var command = code.SkipWhile(word => Prefixes.Contains(word.Text)).TakeWhile(word => word.Raw != "}").ToList();
            if (command is [var first, .. var rest])
                yield return new ShellCommand(first, rest);

            // A comment runs to the end of its line, past any ; in it.
            if (isOneLine && code.Count < words.Count)
                yield break;
        }
    }
}
