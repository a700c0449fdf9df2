using System.Text;
using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>The forms in which shims receive a jump. Shells that are already open rely on them across upgrades.</summary>
/// <param name="Messages">The lines to show on stderr, already safe to show.</param>
public sealed record ShellAnswer(string Path, bool Push, IReadOnlyList<string> Messages)
{
    /// <summary>Tells the shim to run bm with the same words, and to let it print for itself.</summary>
    public const string RunBm = "run::";

    /// <summary>"cd:PATH:" or "pushd:PATH:". The last colon keeps a command substitution from trimming a final newline.</summary>
    public string Plain => $"{Verb}:{PathText.ToNative(Path)}:";

    /// <summary>"VERB:PATH:MESSAGE", percent-encoded, so that it needs no JSON parser and survives any code page.</summary>
    public string Encoded => $"{Verb}:{Percent(PathText.ToNative(Path))}:{Percent(string.Join('\n', Messages))}";

    private string Verb => Push ? "pushd" : "cd";

    /// <param name="announce">Whether the destination is to be printed.</param>
    /// <param name="because">Printed after the destination, where the words alone do not explain it.</param>
    public static ShellAnswer Of(string path, bool push, bool announce, string? because, string? warning, string home)
    {
        var messages = new List<string>();
        if (warning is not null)
            messages.Add("bm: " + Printable.Escape(warning));
        if (announce)
        {
            var shown = PathText.WithTilde(path, home);
            messages.Add(Printable.Escape(because is null ? shown : $"{shown} ({because})"));
        }

        return new ShellAnswer(path, push, messages);
    }

    /// <summary>"fail:STATUS:MESSAGE", encoded as <see cref="Encoded"/> is.</summary>
    public static string Failure(int status, string? message) => $"fail:{status}:{(message is null ? "" : Percent("bm: " + Printable.Escape(message)))}";

    /// <summary>Rewrites quoted 'bm …' advice, for a shell in which this program is reached by other words.</summary>
    public static string Reword(string message, string? program) => program is null or "bm" ? message : message.Replace("'bm ", $"'{program} ");

    internal static string Percent(string text)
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
