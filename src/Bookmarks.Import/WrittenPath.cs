using System.Net;
using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>Resolves the notations for a directory other than an absolute path.</summary>
internal static class WrittenPath
{
    private const string FileScheme = "file:";

    /// <summary>Resolves a leading ~, $NAME or %NAME%, and a local file: URL. Anything else comes back as it is.</summary>
    public static string Read(string text, ImportEnvironment here)
    {
        if (PathText.IsAbsolute(text))
            return text;
        if (text.StartsWith(FileScheme, StringComparison.OrdinalIgnoreCase))
            return FromUrl(text[FileScheme.Length..]) ?? text;

        var first = PathText.WithSlashes(text).Split('/')[0];
        var start = first switch
        {
            "~" => here.Home,
            ['$', ..] => Variables.Expand(first, here.Lasting),
            ['%', .. var name, '%'] => here.Lasting(name) ?? first,
            _ => first,
        };
        return start + text[first.Length..];
    }

    /// <summary>Whether it starts as sftp://host and trash:/ do. One letter before the colon is a drive.</summary>
    public static bool IsUrl(string text)
    {
        var colon = text.IndexOf(":/", StringComparison.Ordinal);
        return colon > 1 && char.IsAsciiLetter(text[0]) && text[..colon].All(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '-' or '.');
    }

    /// <param name="rest">What follows the scheme: //HOST/PATH, or only /PATH.</param>
    /// <returns>Null for a file on another host.</returns>
    private static string? FromUrl(string rest)
    {
        if (rest is ['/', '/', .. var located])
        {
            var host = located.Split('/')[0];
            if (!IsThisHost(host))
                return null;
            rest = located[host.Length..];
        }

        // The decoder is meant for forms, in which + stands for a space.
        var encoded = RawText.Encode(rest.Replace("+", "%2B"));
        var path = RawText.Decode(WebUtility.UrlDecodeToBytes(encoded, 0, encoded.Length));
        return OperatingSystem.IsWindows() && path is ['/', _, ':', ..] ? path[1..] : path;
    }

    private static bool IsThisHost(string host) =>
        host.ToLower() is "" or "localhost" || host.Equals(Environment.MachineName, StringComparison.OrdinalIgnoreCase);
}
