namespace Bookmarks.Protocol;

public static class Release
{
    public const string Version = BuildInfo.Version;

    /// <summary>Whether a peer that names this version is a later release than this one.</summary>
    public static bool IsOlderThan(string? other) =>
        other != Version && System.Version.TryParse(other?.Split('-', '+')[0], out var theirs) && theirs > System.Version.Parse(Version.Split('-', '+')[0]);
}
