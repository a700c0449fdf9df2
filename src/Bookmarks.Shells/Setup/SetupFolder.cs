using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>The folder in which <c>bm setup</c> keeps the shims. They hold one person's choices, so a folder serves one home.</summary>
public static class SetupFolder
{
    private const string OwnerFile = "home";
    private const string Heading = "bm home 1\n";

    /// <summary>The folder below the prefix or, if another home has that one, below ~/.local.</summary>
    public static string For(string prefix, string home) => Below(IsAnothers(prefix, home) ? PathText.Join(home, ".local") : prefix);

    /// <summary>Whether another home loads its shims from this prefix.</summary>
    public static bool IsAnothers(string prefix, string home) => !PathText.IsBelow(Below(prefix), home) && !IsFreeFor(Below(prefix), home);

    public static void Claim(string folder, string home) => SetupFiles.Write($"{folder}/{OwnerFile}", Heading + home);

    private static string Below(string prefix) => PathText.Join(prefix, "lib/bookmarks/shell");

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
