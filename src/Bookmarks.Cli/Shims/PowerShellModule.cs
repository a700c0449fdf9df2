using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>PowerShell's compiled shim. It is embedded in bm, so that the two versions always match.</summary>
internal static class PowerShellModule
{
    public const string FileName = "Bookmarks.PowerShell.dll";

    private const int GroupAndOthersWrite = 0b000_010_010;

    public static byte[] Bytes()
    {
        using var resource = typeof(PowerShellModule).Assembly.GetManifestResourceStream(FileName)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Writes the module atomically, readable only by its owner, unless an identical private file is there.</summary>
    /// <returns>Its path.</returns>
    public static string Unpack(string folder)
    {
        var path = $"{folder}/{FileName}";
        var bytes = Bytes();
        var stamp = FileStamp.Of(path, followLink: false);
        var isTrusted = stamp is { IsMine: true, IsPrivate: true, IsLink: false };
        if (!isTrusted || stamp.Size != bytes.Length || !File.ReadAllBytes(path).SequenceEqual(bytes))
            Files.Publish(Files.Stage(path, bytes), path);
        return path;
    }

    /// <summary>The module's path; null if it cannot be written safely. The script then asks bm for the bytes.</summary>
    public static string? UnpackForInit()
    {
        try
        {
            var locations = Locations.FromEnvironment();
            locations.Prepare();
            return UnpackBelow(locations.Store);
        }
        catch (Exception e) when (e is BookmarksException || Files.IsFailure(e))
        {
            return null;
        }
    }

    /// <summary>Null if someone else could swap the file before the shell runs it.</summary>
    public static string? UnpackBelow(string store)
    {
        if ((FileStamp.Of(store).Mode & GroupAndOthersWrite) != 0)
            return null;

        var folder = store + "/powershell";
        Files.CreatePrivateDirectory(folder);
        return FileStamp.Of(folder, followLink: false) is { IsDirectory: true, IsMine: true, IsPrivate: true } ? Unpack(folder) : null;
    }
}
