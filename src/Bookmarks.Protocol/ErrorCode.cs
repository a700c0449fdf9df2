namespace Bookmarks.Protocol;

/// <summary>JSON-RPC error codes. Codes 1 and 2 are the exit statuses of the same meaning.</summary>
public static class ErrorCode
{
    public const int ParseError = -32700;
    public const int InvalidRequest = -32600;
    public const int InvalidParameters = -32602;
    public const int Internal = -32603;

    /// <summary>The daemon is stopping so that another can replace it. Nothing was done: start a new daemon and send the request again.</summary>
    public const int Retiring = -32010;

    /// <summary>There were too many connections, and this one was closed.</summary>
    public const int Crowded = -32011;

    /// <summary>A change arrived after its <see cref="ChangeRequest.Expires"/> time, and was not made.</summary>
    public const int Expired = -32012;

    /// <summary>The caller is in another mount namespace, so the daemon cannot judge its paths. Nothing was done.</summary>
    public const int OtherMounts = -32013;
}
