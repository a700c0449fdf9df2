using System.Text;

namespace Bookmarks.Core;

/// <summary>Replaces $NAME and ${NAME} as plain text. Nothing is evaluated, and an unknown name stays as typed.</summary>
public static class Variables
{
    public static string Expand(string text, Func<string, string?> lookUp)
    {
        var expanded = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '$' && NameAt(text, i + 1, out var end) is { } name && lookUp(name) is { Length: > 0 } value)
            {
                expanded.Append(value);
                i = end - 1;
            }
            else
            {
                expanded.Append(text[i]);
            }
        }

        return expanded.ToString();
    }

    private static string? NameAt(string text, int at, out int end)
    {
        var braced = at < text.Length && text[at] == '{';
        var start = end = braced ? at + 1 : at;
        while (end < text.Length && (char.IsAsciiLetterOrDigit(text[end]) || text[end] == '_'))
            end++;

        var name = text[start..end];
        if (name.Length == 0 || (braced && (end == text.Length || text[end++] != '}')))
            return null;
        return name;
    }
}
