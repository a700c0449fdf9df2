using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The one marked block in a shell's start-up file. Every byte outside it is left as it is.</summary>
internal static class RcFile
{
    private const string Opening = "# >>> bookmarks >>>";
    private const string Closing = "# <<< bookmarks <<<";

    /// <summary>Puts the folder on PATH, if one is given, and sources the shim.</summary>
    public static string Block(Shell shell, string rc, string shim, string? bin, string home)
    {
        var addToPath = bin is null ? "" : shell.AddToPath(shell.QuotePath(bin, home)) + "\n";
        var load = shell.OnlyForThisShell(shell.Load(shell.QuotePath(shim, home)), rc);
        return $"{Opening}\n{addToPath}{load}\n{Closing}\n";
    }

    /// <param name="block">Null takes the block out.</param>
    /// <param name="dryRun">Only find out whether the file would change.</param>
    /// <returns>Whether the file changed.</returns>
    public static bool Update(string path, string? block, bool dryRun = false)
    {
        var bytes = File.Exists(path) && FileStamp.Of(path).Exists ? File.ReadAllBytes(path) : [];
        var wide = WideEncodingOf(bytes);
        var before = wide?.GetString(bytes) ?? RawText.Decode(bytes);
        var lineEnd = before.Contains("\r\n") ? "\r\n" : "\n";
        var after = With(before, block?.Replace("\n", lineEnd));
        if (after == before)
            return false;

        if (!dryRun)
            SetupFiles.Replace(path, wide?.GetBytes(after) ?? RawText.Encode(after));
        return true;
    }

    private static Encoding? WideEncodingOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string With(string text, string? block)
    {
        var start = text.IndexOf(Opening, StringComparison.Ordinal);
        var end = text.IndexOf(Closing, StringComparison.Ordinal);
        if (start < 0 && end < 0)
            return block is null ? text : WithFinalNewline(text) + block;
        if (start < 0 || end < start)
            throw new IOException($"its '{Opening}' and '{Closing}' lines do not pair up");

        var lastNewline = text.IndexOf('\n', end);
        var rest = lastNewline < 0 ? "" : text[(lastNewline + 1)..];
        return text[..start] + block + rest;
    }

    private static string WithFinalNewline(string text) => text is "" or [.., '\n'] ? text : text + "\n";
}
