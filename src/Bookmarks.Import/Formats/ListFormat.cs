using System.Text.RegularExpressions;
using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>One path a line, with no names. anc keeps its anchors so, and its default in a second file.</summary>
internal static partial class ListFormat
{
    public static void Read(string path, ImportBuilder builder) => Read(path, builder, isDefault: false);

    public static void ReadAnchors(string path, ImportBuilder builder)
    {
        var start = $"{PathText.Parent(path)}/.anc";
        if (PathText.Name(path) is ".anc_list" or ".anc" && File.Exists(start))
            Read(start, builder, isDefault: true);
        Read(path, builder, isDefault: false);
    }

    private static void Read(string path, ImportBuilder builder, bool isDefault)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            if (text.Split('|') is [_, .., var rank, var time] && ImportBuilder.Number(rank) is not null && ImportBuilder.Number(time) is not null)
                builder.Skip(number, "this is a line of z's data, not a path");
            else
                builder.AddLabelled($"line {number}", "", Meant(text.TrimStart(), builder), isDefault);
        }
    }

    /// <summary>A path that was copied from a file manager or a command line often comes with its quotes or backslashes, or a comment.</summary>
    private static string Meant(string line, ImportBuilder builder)
    {
        bool Exists(string written) => builder.Disk.Check(WrittenPath.Read(written, builder.Here)) == Presence.Directory;

        // A folder may really be called "C #1", so a comment needs a space after its # unless the path before it exists.
        if (Comment().Match(line) is { Success: true } comment && !Exists(line.Trim().Trim('"', '\'')))
        {
            var before = Meant(line[..comment.Index], builder);
            if (comment.Groups["space"].Success || Exists(before))
                return before;
        }

        if (line.TrimEnd() is [('"' or '\'') and var opening, .. var quoted, var closing] && opening == closing)
            return quoted;

        if (ShellWords.Split(line, Shell.Bash) is [[var word]] && word.Text != word.Raw && !Exists(line) && Exists(word.Text))
            return word.Text;
        return builder.WithoutStraySpace(line);
    }

    [GeneratedRegex(@"\s+#(?<space>\s)?")]
    private static partial Regex Comment();
}
