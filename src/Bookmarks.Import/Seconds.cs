namespace Bookmarks.Import;

/// <summary>The ages at which other tools weigh an entry differently.</summary>
internal static class Seconds
{
    public const long Hour = 3600;
    public const long Day = 24 * Hour;
    public const long Week = 7 * Day;
}
