namespace Bookmarks.Core;

public static class Words
{
    public static string Count(long count, string one, string? many = null) => $"{count} {(count == 1 ? one : many ?? one + "s")}";
}
