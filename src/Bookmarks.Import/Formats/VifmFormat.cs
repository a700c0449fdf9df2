using System.Text.Json;
using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>
/// Vifm's saved state, of which two parts are read: marks, each a key for a file in a directory, and bookmarks, each a
/// path with tags. It is vifminfo.json, or in older releases vifminfo, whose lines start with a character for their kind.
/// </summary>
internal static class VifmFormat
{
    /// <summary>Vifm sets these itself: the ends of the last selection, and the place of the last jump.</summary>
    private static readonly string[] Automatic = ["<", ">", "'"];

    public static IEnumerable<string?> Places(ImportEnvironment here)
    {
        string?[] folders = [here.Named("VIFM"), $"{here.Home}/.vifm", here.Under("APPDATA", "Vifm"), $"{here.Config}/vifm"];
        return folders.OfType<string>().SelectMany(FilesIn);
    }

    public static void Read(string path, ImportBuilder builder)
    {
        if (Directory.Exists(path))
            path = Array.Find(FilesIn(path), File.Exists) ?? throw new BookmarksException("it has no vifminfo.json or vifminfo");

        var text = InputFile.Utf8(path);
        if (text.Span.TrimStart(" \t\r\n"u8).StartsWith((byte)'{'))
            InputFile.ReadJson(text, PathText.Name(path), root => ReadJson(root, builder));
        else
            ReadLines([.. InputFile.Lines(text).Where(line => line.Text.Trim() != "")], builder);
    }

    private static string[] FilesIn(string folder) => [$"{folder}/vifminfo.json", $"{folder}/vifminfo"];

    private static void ReadJson(JsonElement root, ImportBuilder builder)
    {
        foreach (var (index, mark) in Members(root, "marks").Index())
            Mark($"mark {index + 1}", mark.Name, mark.Value.Member("dir")?.Text() ?? "", builder);
        foreach (var (index, bookmark) in Members(root, "bmarks").Index())
            Tagged($"bookmark {index + 1}", bookmark.Name, bookmark.Value.Member("tags")?.Text() ?? "", builder);
    }

    private static List<JsonProperty> Members(JsonElement root, string name) =>
        root.Member(name) is { ValueKind: JsonValueKind.Object } found ? [.. found.EnumerateObject()] : [];

    /// <summary>A mark is 'KEY and a bookmark bPATH. The next line, which is indented, has the directory or the tags.</summary>
    private static void ReadLines(List<(int Number, string Text)> lines, ImportBuilder builder)
    {
        var isVifms = lines.Count == 0;
        foreach (var (index, (number, text)) in lines.Index())
        {
            var detail = index + 1 < lines.Count && lines[index + 1].Text is ['\t' or ' ', ..] ? lines[index + 1].Text.Trim() : null;
            isVifms |= text is ['#', ..] && text.Contains("vifm", StringComparison.OrdinalIgnoreCase);
            if (detail is null || text.TrimEnd() is not [('\'' or 'b') and var kind, .. var value])
                continue;

            isVifms = true;
            if (kind == 'b')
                Tagged($"line {number}", value, detail, builder);
            else
                Mark($"line {number}", value, detail, builder);
        }

        if (!isVifms)
            throw new BookmarksException("it is neither a vifminfo.json nor a vifminfo");
    }

    private static void Mark(string where, string key, string directory, ImportBuilder builder)
    {
        if (Automatic.Contains(key))
            builder.Pass();
        else
            builder.AddBookmark(where, key, directory);
    }

    /// <summary>Deleting a bookmark leaves it without tags.</summary>
    private static void Tagged(string where, string path, string tags, ImportBuilder builder)
    {
        if (tags == "")
            builder.Pass();
        else
            builder.AddLabelled(where, tags.Split(',')[0], path);
    }
}
