namespace Bookmarks.Protocol;

/// <summary>The limits that the daemon applies to every client.</summary>
public static class WireLimits
{
    public const int RequestBytes = 1 << 20;
    public const int JsonDepth = 32;
    public const int Connections = 128;

    /// <summary>How long a client may leave a request half sent, or an answer unread.</summary>
    public const int StallSeconds = 10;
}
