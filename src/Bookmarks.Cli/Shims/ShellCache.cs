using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>A file of bm's answers that a shim sources, so that a new shell need not run bm. Each line is one key with its assignments.</summary>
internal sealed class ShellCache(ShimGenerator shell, string path)
{
    private const string Heading = "# bookmarks cache 1";
    private const int MostEntries = 4;

    /// <summary>A failure is ignored: the next shell then asks bm again.</summary>
    /// <param name="dropsOthers">Whether the entries that are there are out of date.</param>
    public void Put(string key, IEnumerable<string> assignments, bool dropsOthers = false) => Files.Try(() =>
    {
        var test = shell.CacheTest(key);
        var fresh = shell.CacheEntry(key, assignments);
        var entries = dropsOthers ? [] : Entries();
        if (entries.Contains(fresh))
            return;

        var others = entries.Where(entry => !entry.StartsWith(test, StringComparison.Ordinal));
        string[] lines = [Heading, fresh, .. others.Take(MostEntries - 1), ""];

        // No fsync: a shell is waiting, and the file can be made again.
        var staged = $"{path}.{Environment.ProcessId}.tmp";
        using (var file = Files.OpenPrivate(staged, FileMode.Create))
            file.Write(RawText.Encode(string.Join('\n', lines)));
        File.Move(staged, path, overwrite: true);
    });

    private string[] Entries()
    {
        if (!FileStamp.Of(path).IsMine)
            return [];
        return RawText.Decode(File.ReadAllBytes(path)).Split('\n') is [Heading, .. var entries, ""] ? entries : [];
    }
}
