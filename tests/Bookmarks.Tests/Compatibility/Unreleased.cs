namespace Bookmarks.Tests;

/// <summary>The commands, flags and parameters that no release has yet, and that therefore have no recorded answer.</summary>
internal static class Unreleased
{
    public const string FileName = "unreleased.txt";

    public static IReadOnlyList<string> Names { get; } =
        [.. File.ReadLines($"{Transcript.Folder}/{FileName}").Where(line => line is [not '#', ..])];

    /// <summary>Whether the name is listed, or the command or method that it belongs to.</summary>
    public static bool Has(string name) => Names.Any(listed => Covers(listed, name));

    public static bool Covers(string listed, string name) => (name + " ").StartsWith(listed + " ", StringComparison.Ordinal);
}
