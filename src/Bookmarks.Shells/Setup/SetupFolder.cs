using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>The folder in which <c>bm setup</c> keeps the shims. They hold one person's choices, so a folder serves one home.</summary>
public static class SetupFolder
{
    private const string OwnerFile = "home";
    private const string Heading = "bm home 1\n";

    /// <summary>The folder below the prefix or, if another home has that one, below ~/.local.</summary>
    public static string For(string prefix, string home)
    {
        var folder = PathText.Join(prefix, "lib/bookmarks/shell");
        return PathText.IsBelow(folder, home) || IsFreeFor(folder, home) ? folder : PathText.Join(home, ".local/lib/bookmarks/shell");
    }

    public static void Claim(string folder, string home) => SetupFiles.Write($"{folder}/{OwnerFile}", Heading + home);

    /// <summary>Releases up to 1.2 name no home, so there the owner of the folder decides.</summary>
    private static bool IsFreeFor(string folder, string home)
    {
        string? owner = null;
        Files.Try(() => owner = File.ReadAllText($"{folder}/{OwnerFile}"));
        if (owner is null)
            return FileStamp.Of(folder) is { Exists: false } or { IsMine: true };
        return owner.StartsWith(Heading, StringComparison.Ordinal) && FileStamp.Of(owner[Heading.Length..]).IsSameFile(FileStamp.Of(home));
    }
}
