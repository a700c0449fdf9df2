using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>Files that are read and replaced whole.</summary>
internal static class SmallFile
{
    /// <summary>Null if it cannot be read.</summary>
    public static string? Text(string path)
    {
        string? text = null;
        if (FileStamp.Of(path).Exists)
            Files.Try(() => text = File.ReadAllText(path));
        return text;
    }

    /// <param name="durable">Whether to fsync, so that the new content survives a power cut.</param>
    public static void Replace(string path, ReadOnlySpan<byte> content, bool durable)
    {
        if (durable)
        {
            Files.Publish(Files.Stage(path, content), path);
            return;
        }

        var staged = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            using (var file = Files.OpenPrivate(staged, FileMode.Create))
                file.Write(content);
            File.Move(staged, path, overwrite: true);
        }
        finally
        {
            File.Delete(staged);
        }
    }
}
