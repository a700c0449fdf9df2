using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>How one shell writes a line of a <see cref="ShellCache"/>.</summary>
/// <param name="Test">Takes a quoted key, and compares it with the first argument.</param>
/// <param name="List">Takes a variable and quoted words, and sets that list.</param>
public sealed record CacheSyntax(Func<string, string> Test, string And, Func<string, string, string> List)
{
    public static CacheSyntax Bash { get; } = new(key => $"[[ $1 == {key} ]]", " && ", (variable, words) => $"{variable}=({words})");

    public static CacheSyntax Fish { get; } = new(key => $"test \"$argv[1]\" = {key}", "; and ", (variable, words) => $"set -g {variable} {words}");
}

/// <summary>A file of bm's answers that a shim sources, so that a new shell need not run bm. Each line is one key with its assignments.</summary>
public sealed class ShellCache(Shell shell, string path)
{
    private const string Heading = "# bookmarks cache 1";
    private const int MostEntries = 4;

    /// <summary>One line that runs the statements if the first argument is the key. If all succeed, it sets __bm_found.</summary>
    public static string Entry(Shell shell, string key, IEnumerable<string> statements) =>
        string.Join(shell.Cache!.And, [shell.Cache.Test(shell.Quote(key)), .. statements, shell.Language.Assign("__bm_found", "yes")]);

    /// <summary>
    /// A test for bash and zsh that a start-up file still leads where it does now. Its date would not tell:
    /// a configuration manager links to files that are all dated 1970.
    /// </summary>
    public static string SameFileTest(string file) => Files.RealPath(file) is { } real && real != file
        ? $"[[ {Quoting.Bash(file)} -ef {Quoting.Bash(real)} ]]"
        : $"[[ ! -h {Quoting.Bash(file)} ]]";

    /// <summary>A failure is ignored: the next shell then asks bm again.</summary>
    /// <param name="dropsOthers">Whether the entries that are there are out of date.</param>
    public void Put(string key, IEnumerable<string> statements, bool dropsOthers = false) => Files.Try(() =>
    {
        var test = shell.Cache!.Test(shell.Quote(key)) + shell.Cache.And;
        var fresh = Entry(shell, key, statements);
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
