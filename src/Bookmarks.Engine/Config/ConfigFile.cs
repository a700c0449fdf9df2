using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>A config file, read again whenever it changes. While it is broken, its good lines apply on top of its last good text.</summary>
public sealed class ConfigFile(string path, string home)
{
    private const int LargestBytes = 1 << 20;

    /// <summary>What reading puts in place of bytes that are not UTF-8.</summary>
    private const char Undecodable = '\uFFFD';

    /// <summary>The text that was last read, good or not.</summary>
    private string _text = "";

    /// <summary>Null after a read that failed, so that it is tried again.</summary>
    private FileStamp? _seen;

    public string Path => path;

    public Settings Settings { get; private set; } = Settings.Default;

    /// <summary>The last text that had no fault; null if none has been good yet.</summary>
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
        catch (Exception e) when (Files.IsFailure(e))
        {
            _seen = null;
            Fault = $"bad config: {path}: {e.Message}";
        }

        return this;
    }

    /// <summary>Takes a text that was good before this process first read the file.</summary>
    public void FallBackOn(string goodText)
    {
        GoodText = goodText;
        Settings = Apply(_text, over: Apply(goodText, over: Settings.Default).Settings).Settings;
    }

    private void Use(string text)
    {
        // The parser would reject the whole line. In a pattern, '?' still matches the character that was meant.
        _text = text.Replace(Undecodable, '?');
        (Settings, var fault) = Apply(_text, over: Settings.Default);
        if (text.Contains(Undecodable))
            Fault = $"bad config: {path}: it is not UTF-8";
        else if (fault is not null)
            Fault = $"bad config: {path}, {fault}";

        if (Fault is null)
            GoodText = text;
        else if (GoodText is not null)
            FallBackOn(GoodText);
    }

    private (Settings Settings, string? Fault) Apply(string text, Settings over) => text == "" ? (over, null) : ConfigParser.Parse(text, home, over);

    private string Read(FileStamp stamp)
    {
        if (!stamp.Exists)
        {
            CheckThatItIsAbsent();
            return "";
        }

        if (stamp.Size > LargestBytes)
            throw new IOException("it is larger than 1 MiB");
        return stamp.Size == 0 ? "" : File.ReadAllText(path);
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
