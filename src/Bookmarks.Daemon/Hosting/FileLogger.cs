using Bookmarks.Core;
using Bookmarks.Platform;
using Microsoft.Extensions.Logging;

namespace Bookmarks.Daemon;

/// <summary>A log of at most two small files. Failing to log is never a failure.</summary>
public sealed class FileLogger(string path) : ILoggerProvider, ILogger
{
    public const int LargestBytes = 64 << 10;

    private const int LongestLine = 4000;

    private readonly Lock _gate = new();

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
            Write($"{formatter(state, exception)}{(exception is null ? "" : ": " + exception)}");
    }

    public void Write(string message)
    {
        var text = Printable.Escape(message);
        var line = RawText.Encode($"{DateTime.UtcNow:u} [{Environment.ProcessId}] {text[..Math.Min(text.Length, LongestLine)]}\n");
        lock (_gate)
        {
            Files.Try(() =>
            {
                if (FileStamp.Of(path).Size + line.Length > LargestBytes)
                    File.Move(path, path + ".1", overwrite: true);
                Files.AppendAtomically(path, line);
            });
        }
    }

    public void Dispose()
    {
    }
}
