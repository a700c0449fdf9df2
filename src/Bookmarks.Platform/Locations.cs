using Bookmarks.Core;

namespace Bookmarks.Platform;

/// <summary>The paths of the files that belong to one data directory.</summary>
public sealed class Locations
{
    /// <summary>A socket address holds 104 bytes on macOS and 108 on Linux.</summary>
    private const int LongestSocketPath = 100;

    public Locations(string home, string data, string config)
    {
        Home = home;
        Data = data;
        Config = config;
        var nearest = data;
        FileStamp stamp;
        while (!(stamp = FileStamp.Of(nearest)).Exists && PathText.Parent(nearest) is { } parent)
            nearest = parent;

        var me = ThisProcess.UserId;
        var link = FileStamp.Of(data, followLink: false);
        var foreign = (stamp.Owner != me && (nearest == data || me == 0)) || (link.IsLink && link.Owner != me && link.Owner != 0);
        IsGuest = foreign && me == 0 && stamp.Owner != 0 && FileStamp.Of(home).Owner == stamp.Owner;
        if (foreign && !IsGuest)
            throw new BookmarksException($"the data directory belongs to another user: {data}; set BM_DATA_DIR to a folder of your own");

        var shared = Files.IsOnNetwork(nearest);
        Store = shared ? $"{Hosts}/{Environment.MachineName}" : data;
        var real = (Files.RealPath(nearest) ?? nearest).TrimEnd('/') + "/" + PathText.Relative(Store, nearest);
        var socket = PathText.Tidy(real + "/run/bm.sock");
        Socket = !shared && RawText.Encode(socket).Length <= LongestSocketPath ? socket : ShortSocket(socket);
    }

    public string Home { get; }

    public string Data { get; }

    public string Config { get; }

    /// <summary>Where the config is when no variable says otherwise.</summary>
    public string StandardConfig => PathText.Join(Home, ".config/bookmarks/config.toml");

    /// <summary>The data directory itself or, on a network file system, this host's folder in it.</summary>
    public string Store { get; }

    /// <summary>Whether this is root in another user's home. A guest may read that user's data, but must write nothing there.</summary>
    public bool IsGuest { get; }

    public string Socket { get; }

    /// <summary>What the shells have been told about clashes, and the cached verdicts on them.</summary>
    public string Said => Data + "/said";

    public string Log => Store + "/daemon.log";

    /// <summary>Held by the daemon for as long as it runs.</summary>
    public string RunLock => Store + "/daemon.lock";

    /// <summary>Held by the one client that is starting a daemon.</summary>
    public string StartLock => Store + "/start.lock";

    /// <summary>Exists while the daemon is not answering. Shims then do not connect, because zsh would block for ever on a full backlog.</summary>
    public string SilentFile => Store + "/silent";

    public string PidFile => Store + "/daemon.pid";

    private string Hosts => Data + "/hosts";

    public static Locations FromEnvironment()
    {
        var home = ThisProcess.Home;
        var data = Explicit("BM_DATA_DIR", home) ?? PathText.Join(Base("XDG_DATA_HOME") ?? DefaultDataHome(home), "bookmarks");
        return new Locations(home, data, ExplicitConfig(home) ?? PathText.Join(ConfigHome(home), "bookmarks/config.toml"));
    }

    public static string? ExplicitConfig(string home) =>
        ThisProcess.Variable("BM_CONFIG") is { } path ? PathText.Resolve(ThisProcess.Directory, PathText.ExpandTilde(path, home)) : null;

    public static string ConfigHome(string home) => Base("XDG_CONFIG_HOME") ?? PathText.Join(home, ".config");

    /// <summary>An XDG-style variable, which counts only when it is absolute.</summary>
    public static string? Base(string variable) =>
        ThisProcess.Variable(variable) is { } path && PathText.IsAbsolute(path) ? PathText.Tidy(path) : null;

    public static string DefaultDataHome(string home) =>
        OperatingSystem.IsWindows() ? Base("LOCALAPPDATA") ?? PathText.Join(home, "AppData/Local")
        : PathText.Join(home, OperatingSystem.IsMacOS() ? "Library/Application Support" : ".local/share");

    /// <summary>Where other hosts may keep their stores in this data directory. A rebuilt container finds its earlier store among them.</summary>
    public string[] OtherStores()
    {
        string[] hosts = [];
        Files.Try(() => hosts = Directory.GetDirectories(Hosts));
        return [.. hosts.Select(PathText.Tidy).Append(Data).Where(store => store != Store)];
    }

    /// <summary>Creates the folders, unless that would put root's files in another user's home.</summary>
    public void Prepare()
    {
        if (IsGuest)
            throw new UnauthorizedAccessException($"this is a root shell and {Data} belongs to another user");
        Files.CreatePrivateDirectory(Data);
        Files.CreatePrivateDirectory(Store);
    }

    private static string? Explicit(string variable, string home) => ThisProcess.Variable(variable) switch
    {
        null => null,
        var path when PathText.IsAbsolute(PathText.ExpandTilde(path, home)) => PathText.Tidy(PathText.ExpandTilde(path, home)),
        var path => throw new BookmarksException($"{variable} is not an absolute path: {path}; a relative one would change with every cd"),
    };

    private static string ShortSocket(string wanted)
    {
        // The hash only has to differ between data directories. It is no secret: the folder's ownership keeps other users out.
        var hash = RawText.Hash(RawText.Encode(wanted));
        var temporary = OperatingSystem.IsWindows() ? DefaultDataHome(ThisProcess.Home) + "/Temp" : "/tmp";
        return $"{temporary}/bookmarks-{ThisProcess.UserId}-{hash:x16}/bm.sock";
    }
}
