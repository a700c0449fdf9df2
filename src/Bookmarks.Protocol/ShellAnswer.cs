using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Protocol;

/// <summary>The forms in which shims receive a jump. Shells that are already open rely on them across upgrades.</summary>
public static class ShellAnswer
{
    /// <summary>"cd:PATH:" or "pushd:PATH:". The last colon keeps a command substitution from trimming a final newline.</summary>
    public static string Plain(JumpResult jump) => $"{Verb(jump)}:{PathText.ToNative(jump.Path)}:";

    /// <summary>"VERB:PATH:MESSAGE", percent-encoded, so that it needs no JSON parser and survives any code page.</summary>
    public static string Encoded(JumpResult jump, IEnumerable<string> messages) =>
        $"{Verb(jump)}:{Percent(PathText.ToNative(jump.Path))}:{Percent(string.Join('\n', messages))}";

    /// <summary>The lines to show on stderr with this jump.</summary>
    public static List<string> Messages(JumpResult jump, string home)
    {
        var lines = new List<string>();
        if (jump.Warning is not null)
            lines.Add("bm: " + Printable.Escape(jump.Warning));
        if (jump.Announce)
            lines.Add(Printable.Escape(PathText.WithTilde(jump.Path, home)));
        return lines;
    }

    private static string Verb(JumpResult jump) => jump.Push ? "pushd" : "cd";

    private static string Percent(string text)
    {
        var encoded = new StringBuilder();
        foreach (var b in RawText.Encode(text))
        {
            if (char.IsAsciiLetterOrDigit((char)b) || (char)b is '/' or '.' or '-' or '_')
                encoded.Append((char)b);
            else
                encoded.Append($"%{b:X2}");
        }

        return encoded.ToString();
    }
}
