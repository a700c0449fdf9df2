using System.Globalization;
using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>The files of one store.</summary>
public sealed record StoreFiles(string Folder, TimeProvider Clock)
{
    private const string IdVersion = "bm1";

    public string Database { get; } = Folder + "/bookmarks.db";

    public string Wal => Database + "-wal";

    public string SharedMemory => Database + "-shm";

    /// <summary>A text copy of the bookmarks, from which a repair restores them.</summary>
    public string Mirror => Folder + "/bookmarks.txt";

    /// <summary>A second text copy, for when a sync tool or an editor has changed the first.</summary>
    public string SpareMirror => Backups + "/bookmarks.spare";

    /// <summary>A third text copy, named after this host and this folder. A sync tool that replaces all the others leaves it alone.</summary>
    public string HostMirror => $"{Backups}/host-{RawText.Hash(RawText.Encode($"{ThisProcess.HostName}:{Folder}")):x16}.txt";

    /// <summary>Bookmark names and paths, separated by NULs. zsh reads it for ~name without starting a process.</summary>
    public string Names => Folder + "/names";

    public string Journal => Folder + "/journal";

    public string Backups => Folder + "/backups";

    /// <summary>Held by the one process that is creating or repairing the database.</summary>
    public string RepairLock => Folder + "/repair.lock";

    /// <summary>Messages for the user, which the next command that can print them shows.</summary>
    public string Notice { get; } = Folder + "/notice";

    /// <summary>A copy of the database's id, by which a repair tells this store's backups and mirrors from another store's.</summary>
    private string Id => Folder + "/id";

    public void AddNotice(string message) => Files.AppendAtomically(Notice, Encoding.UTF8.GetBytes(message.Replace('\n', ' ') + "\n"));

    /// <summary>Returns and deletes the waiting messages. If several processes call at once, only one gets them.</summary>
    public string[] TakeNotices()
    {
        if (!FileStamp.Of(Notice).IsMine)
            return [];

        var claimed = $"{Notice}.{Environment.ProcessId}.tmp";
        if (!Files.Try(() => File.Move(Notice, claimed)))
            return [];

        var notices = File.ReadAllLines(claimed);
        File.Delete(claimed);
        return notices;
    }

    /// <summary>Creates a dated folder for damaged or replaced files. The program never deletes anything in it.</summary>
    public string NewAsideFolder(string why = "damaged")
    {
        var stem = $"{Folder}/{why}/{Clock.GetUtcNow():yyyyMMdd-HHmmss-fff}";
        var folder = stem;
        for (var number = 2; Directory.Exists(folder); number++)
            folder = $"{stem}-{number}";
        Files.CreatePrivateDirectory($"{Folder}/{why}");
        Files.CreatePrivateDirectory(folder);
        return folder;
    }

    /// <returns>The path of the copy.</returns>
    public static string KeepCopyOf(string path, string folder)
    {
        var kept = $"{folder}/{Path.GetFileName(path)}";
        SmallFile.Replace(kept, File.ReadAllBytes(path), durable: false);
        return kept;
    }

    /// <summary>Moves files into a new folder, and returns it.</summary>
    internal string SetAside(params string[] paths)
    {
        var folder = NewAsideFolder();
        foreach (var path in paths.Where(File.Exists))
            File.Move(path, $"{folder}/{Path.GetFileName(path)}");
        return folder;
    }

    /// <summary>The id in the id file; 0 if there is none.</summary>
    internal long ReadId() =>
        SmallFile.Text(Id)?.Split(' ') is [IdVersion, var digits] && long.TryParse(digits, NumberStyles.HexNumber, null, out var id) ? id : 0;

    internal void WriteId(long id)
    {
        if (ReadId() != id)
            SmallFile.Replace(Id, Encoding.ASCII.GetBytes($"{IdVersion} {id:x16}\n"), durable: false);
    }

    /// <summary>Deletes the half-written files of processes that were killed.</summary>
    internal void DeleteLeftovers()
    {
        foreach (var path in new[] { Folder, Backups, Journal }.Where(Directory.Exists).SelectMany(folder => Directory.GetFiles(folder, "*.tmp")))
        {
            if (int.TryParse(Path.GetFileName(path).Split('.')[^2], out var pid) && !Processes.IsAlive(pid))
                File.Delete(path);
        }
    }
}
