using Bookmarks.Core;

namespace Bookmarks.Import;

/// <summary>Midnight Commander's hotlist: ENTRY "label" URL "path", in groups that nest. Groups are flattened.</summary>
internal static class HotlistFormat
{
    public const string Virtual = "the location is remote or inside an archive";

    /// <summary>mc's older spelling of a server is /#PROTOCOL:host.</summary>
    private static readonly string[] Protocols = ["ftp", "sftp", "sh", "ssh", "smb", "mc", "undel"];

    /// <summary>mc's older notation for a path inside an archive is file#HANDLER/path.</summary>
    private static readonly string[] Handlers =
        ["utar", "uzip", "urar", "u7z", "ucpio", "uar", "uarj", "ucab", "ulha", "uzoo", "deb", "rpm", "iso9660", "patchfs", "mailfs"];

    public static IEnumerable<string?> Places(ImportEnvironment here) =>
    [
        here.Under("MC_PROFILE_ROOT", ".config/mc/hotlist"),
        $"{here.Config}/mc/hotlist",
        $"{here.Home}/.config/mc/hotlist",
        $"{here.Home}/.mc/hotlist",
    ];

    /// <summary>Whether the location is in one of mc's virtual file systems. A directory that exists on disk never counts as one.</summary>
    public static bool IsVirtual(string location, ImportBuilder builder)
    {
        var path = WrittenPath.Read(location, builder.Here);
        var looksVirtual = path.Contains("://") || path.Split('#').Skip(1).Any(StartsWithFileSystem);
        return looksVirtual && builder.Disk.Check(path) != Presence.Directory;
    }

    public static void Read(string path, ImportBuilder builder)
    {
        var depth = 0;
        foreach (var (number, words) in new HotlistScanner(builder).Statements(InputFile.Lines(InputFile.Utf8(path))))
        {
            if (words is [var entry, var label, var url, var location] && Is(entry, "ENTRY") && Is(url, "URL"))
                Entry($"line {number}", label, location, builder);
            else if (words is [var group, _] && Is(group, "GROUP"))
                depth++;
            else if (words is [var end] && Is(end, "ENDGROUP"))
                depth--;
            else
                builder.Skip(number, "expected ENTRY, GROUP or ENDGROUP");
        }

        if (depth > 0)
            throw new BookmarksException("it is truncated, inside a GROUP");
    }

    private static void Entry(string where, string label, string location, ImportBuilder builder)
    {
        // A label defaults to the whole path, which will not do for a name.
        var isPath = label is ['/' or '~', ..];
        if (IsVirtual(location, builder))
            builder.Decline(where, Virtual);
        else
            builder.AddLabelled(where, isPath ? "" : label, location);
    }

    private static bool StartsWithFileSystem(string afterHash)
    {
        var component = afterHash.Split('/')[0];
        return component.Split(':', 2) is [var protocol, _] ? Protocols.Contains(protocol) : Handlers.Contains(component);
    }

    private static bool Is(string word, string keyword) => word != "" && keyword.StartsWith(word, StringComparison.OrdinalIgnoreCase);
}
