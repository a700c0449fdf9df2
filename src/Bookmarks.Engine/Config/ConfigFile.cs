using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>A config file, read again whenever it changes. While it is broken or unreadable, its last good text stays in force.</summary>
public sealed class ConfigFile(string path, string home)
{
    private const int LargestBytes = 1 << 20;

    /// <summary>Null after a read that failed, so that it is tried again.</summary>
    private FileStamp? _seen;

    public string Path => path;

    public Settings Settings { get; private set; } = Settings.Default;

    /// <summary>The text that the settings came from; null if none has been good yet.</summary>
    public string? GoodText { get; private set; }

    public string? Fault { get; private set; }

    public ConfigFile Refresh()
    {
        var stamp = FileStamp.Of(path);
        if (stamp == _seen)
            return this;

        _seen = stamp;
        Fault = null;
        try
        {
            Use(Read(stamp));
        }
        catch (BookmarksException e)
        {
            Fault = e.Message;
        }
        catch (DecoderFallbackException)
        {
            Fault = $"bad config: {path}: it is not UTF-8";
        }
        catch (Exception e) when (Files.IsFailure(e))
        {
            _seen = null;
            Fault = $"bad config: {path}: {e.Message}";
        }

        return this;
    }

    /// <exception cref="BookmarksException">The text is not a valid config.</exception>
    public void Use(string text)
    {
        if (text != GoodText)
            Settings = text == "" ? Settings.Default : ConfigParser.Parse(text, path, home);
        GoodText = text;
    }

    private string Read(FileStamp stamp)
    {
        if (!stamp.Exists)
        {
            CheckThatItIsAbsent();
            return "";
        }

        if (stamp.Size > LargestBytes)
            throw new IOException("it is larger than 1 MiB");
        return stamp.Size == 0 ? "" : File.ReadAllText(path, new UTF8Encoding(true, throwOnInvalidBytes: true));
    }

    /// <summary>Throws if a dangling link or an inaccessible folder hides the file. That must not count as a deleted config.</summary>
    private void CheckThatItIsAbsent()
    {
        var nearest = PathText.SelfAndAncestors(path).FirstOrDefault(part => FileStamp.Of(part, followLink: false).Exists);
        if (nearest is null)
            return;

        var target = FileStamp.Of(nearest);
        if (!target.Exists)
            throw new IOException($"the link {nearest} leads nowhere");
        if (target.IsDirectory && target.IsMine && !FileStamp.Of(nearest + "/.").Exists)
            throw new IOException($"the folder {nearest} cannot be entered");
    }
}
