using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>PowerShell's compiled shim. It is embedded in bm, so that the two versions always match.</summary>
public static class PowerShellModule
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

    /// <summary>The module's path; null if it cannot be written safely. The script then asks bm for the bytes.</summary>
    /// <param name="folder">That of <c>bm setup</c>, or null for the store.</param>
    public static string? Unpack(string? folder) => folder is null ? UnpackIntoStore() : Write(folder);

    /// <summary>Writes the module atomically, readable only by its owner, unless an identical private file is there.</summary>
    private static string Write(string folder)
    {
        var path = $"{folder}/{FileName}";
        var bytes = Bytes();
        var stamp = FileStamp.Of(path, followLink: false);
        var isTrusted = stamp is { IsMine: true, IsPrivate: true, IsLink: false };
        if (!isTrusted || stamp.Size != bytes.Length || !File.ReadAllBytes(path).SequenceEqual(bytes))
            Files.Publish(Files.Stage(path, bytes), path);
        return path;
    }

    private static string? UnpackIntoStore()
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
    internal static string? UnpackBelow(string store)
    {
        if ((FileStamp.Of(store).Mode & GroupAndOthersWrite) != 0)
            return null;

        var folder = store + "/powershell";
        Files.CreatePrivateDirectory(folder);
        return FileStamp.Of(folder, followLink: false) is { IsDirectory: true, IsMine: true, IsPrivate: true } ? Write(folder) : null;
    }
}
