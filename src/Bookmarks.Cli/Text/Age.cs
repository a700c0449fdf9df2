namespace Bookmarks.Cli;

internal static class Age
{
    public static string Ago(long then, long now) => Short(then, now) is var age && age == "now" ? "just now" : age + " ago";

    /// <summary>At most four cells; empty if the time is unknown.</summary>
    public static string Short(long? then, long now) => (now - then) switch
    {
        null => "",
        < 60 => "now",
        < 3600 and var s => $"{s / 60}m",
        < 86_400 and var s => $"{s / 3600}h",
        < 14 * 86_400 and var s => $"{s / 86_400}d",
        < 63 * 86_400 and var s => $"{s / (7 * 86_400)}w",
        < 365 * 86_400 and var s => $"{s / (30 * 86_400)}mo",
        var s => $"{s / (365 * 86_400)}y",
    };
}
