using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "version {Version} listening on {Socket}")]
    public static partial void Listening(this ILogger logger, string version, string socket);

    [LoggerMessage(LogLevel.Information, "stopping: {Reason}")]
    public static partial void Stopping(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Warning, "{Listener} cannot listen: {Reason}")]
    public static partial void CannotListen(this ILogger logger, string listener, string reason);

    [LoggerMessage(LogLevel.Error, "upkeep failed")]
    public static partial void MaintenanceFailed(this ILogger logger, Exception exception);

    [LoggerMessage(LogLevel.Error, "a request failed")]
    public static partial void RequestFailed(this ILogger logger, Exception exception);
}
