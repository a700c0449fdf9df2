using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>
/// daemon.log, rotated once when it is full. Lines are escaped so that they are safe to print. Write errors are ignored. Thread-safe.
/// </summary>
public sealed class LogFile(string path, TimeProvider clock)
{
    public const int LargestBytes = 64 << 10;

    private const int LongestLine = 4000;

    private readonly Lock _lock = new();

    public void Write(string message)
    {
        var text = Printable.Escape(message);
        var line = RawText.Encode($"{clock.GetUtcNow():u} [{Environment.ProcessId}] {text[..Math.Min(text.Length, LongestLine)]}\n");
        lock (_lock)
        {
            Files.Try(() =>
            {
                if (FileStamp.Of(path).Size + line.Length > LargestBytes)
                    File.Move(path, path + ".1", overwrite: true);
                Files.AppendAtomically(path, line);
            });
        }
    }
}
