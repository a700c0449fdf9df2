using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>One path a line, with no names. anc keeps its anchors so, and its default in a second file.</summary>
internal static class ListFormat
{
    public static void Read(string path, Batch batch) => Read(path, batch, isDefault: false);

    public static void ReadAnchors(string path, Batch batch)
    {
        var start = $"{PathText.Parent(path)}/.anc";
        if (PathText.Name(path) is ".anc_list" or ".anc" && File.Exists(start))
            Read(start, batch, isDefault: true);
        Read(path, batch, isDefault: false);
    }

    private static void Read(string path, Batch batch, bool isDefault)
    {
        foreach (var (number, text) in InputFile.Records(path))
        {
            // A name may really end in a space, but far more often an editor left it there.
            var exact = PathText.ExpandTilde(text.TrimStart(), batch.Home);
            var directory = exact.TrimEnd() != exact && batch.Disk.Check(exact) != Presence.Directory ? exact.TrimEnd() : exact;
            if (directory.Split('|') is [_, .., var rank, var time] && Batch.Number(rank) is not null && Batch.Number(time) is not null)
                batch.Skip(number, "this is a line of z's data, not a path");
            else
                batch.MarkUnnamed($"line {number}", directory, isDefault);
        }
    }
}
