using Bookmarks.Core;

namespace Bookmarks.Shells;

/// <summary>The file beside the shims that keeps the flags of <c>bm setup</c>, so that an upgrade writes them the same way.</summary>
public static class SavedChoices
{
    private const string Heading = "bm setup 3";
    private const string SecondHeading = "bm setup 2";
    private const string NoNamedDirectories = "no-named-dirs";
    private const string NoPreview = "no-preview";
    private const string NoKey = "none";
    private const string DefaultKey = "default";

    private static readonly Dictionary<string, ShortNames> ShortNameWords = new()
    {
        ["no-short"] = ShortNames.None,
        ["short"] = ShortNames.WhereFree,
        ["force-short"] = ShortNames.Forced,
    };

    public static string PathIn(string folder) => folder + "/flags";

    public static ShimOptions Read(string path) => File.Exists(path) ? Parse(File.ReadAllText(path), path) : ShimOptions.Default;

    public static ShimOptions Parse(string text, string path)
    {
        try
        {
            return text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries) switch
            {
                [] => ShimOptions.Default,
                [Heading or SecondHeading, var command, var names, var key, .. var off] when !off.Except([NoPreview, NoNamedDirectories]).Any() =>
                    From(command, names, key) with { Previews = !off.Contains(NoPreview), NamesDirectories = !off.Contains(NoNamedDirectories) },
                // 1.0 wrote no heading, and wrote the default key whether or not it was asked for.
                [var command, var names, var key] => From(command, names, key == $"{Hotkey.Default}" ? DefaultKey : key),
                _ => throw new BookmarksException("it is damaged, or from a newer bm"),
            };
        }
        catch (BookmarksException e)
        {
            throw new BookmarksException($"cannot read the saved flags: {path}; {e.Message}; 'bm setup --cmd j' starts afresh");
        }
    }

    public static string Format(ShimOptions shim)
    {
        var names = ShortNameWords.First(word => word.Value == shim.ShortNames).Key;
        var key = shim switch
        {
            { Key: null } => NoKey,
            { KeyIsChosen: false } => DefaultKey,
            _ => $"{shim.Key}",
        };
        string?[] lines = [Heading, shim.Command, names, key, shim.Previews ? null : NoPreview, shim.NamesDirectories ? null : NoNamedDirectories];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }

    private static ShimOptions From(string command, string names, string key)
    {
        if (!ShortNameWords.TryGetValue(names, out var shortNames))
            throw new BookmarksException($"unknown choice: {names}");

        return key switch
        {
            NoKey => new ShimOptions(command, shortNames, null),
            DefaultKey => new ShimOptions(command, shortNames, Hotkey.Default),
            _ => new ShimOptions(command, shortNames, Hotkey.Parse(key)) { KeyIsChosen = true },
        };
    }
}
