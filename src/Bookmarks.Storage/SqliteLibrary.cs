using System.Reflection;
using System.Runtime.InteropServices;
using Bookmarks.Platform;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Bookmarks.Storage;

/// <summary>Makes connections. The native bm for Linux carries SQLite inside it, so that it is one file; other builds have it beside them.</summary>
public static class SqliteLibrary
{
    private const string Resource = "libe_sqlite3.so";
    private const string SystemLibrary = "libsqlite3.so.0";

    private static readonly Lazy<bool> IsEmbedded = new(LoadIfEmbedded);

    public static SqliteConnection Connect(SqliteConnectionStringBuilder settings)
    {
        _ = IsEmbedded.Value;
        return new SqliteConnection(settings.ToString());
    }

    private static bool LoadIfEmbedded()
    {
        using var resource = Assembly.GetEntryAssembly()?.GetManifestResourceStream(Resource) as UnmanagedMemoryStream;
        if (resource is null)
            return false;

        // A library can be loaded only from a file, so ours is of no use where no file may be that large.
        var library = (ulong)resource.Length <= ResourceLimits.LargestFile ? MemoryLibrary.Load(resource) : LoadSystemLibrary();
        NativeLibrary.SetDllImportResolver(typeof(SQLite3Provider_e_sqlite3).Assembly, (_, _, _) => library);
        return true;
    }

    private static nint LoadSystemLibrary() => NativeLibrary.TryLoad(SystemLibrary, out var library)
        ? library
        : throw new IOException($"cannot load SQLite: 'ulimit -f' is below its size; raise that to 2 MiB, or install {SystemLibrary}");
}
