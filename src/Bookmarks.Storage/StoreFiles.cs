using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>The files of one store.</summary>
public sealed record StoreFiles(string Folder)
{
    public string Database => Folder + "/bookmarks.db";

    /// <summary>The bookmarks once more, as text, should the database be lost.</summary>
    public string Copy => Folder + "/bookmarks.txt";

    /// <summary>Names and paths between NULs, which zsh reads for ~name without starting a process.</summary>
    public string Names => Folder + "/names";

    public string Journal => Folder + "/journal";

    public string Backups => Folder + "/backups";

    /// <summary>Held by the one process that is creating or repairing the database.</summary>
    public string RepairLock => Folder + "/repair.lock";

    /// <summary>A message that waits for the next command that may speak.</summary>
    public string Notice => Folder + "/notice";

    /// <summary>Returns the waiting message to one caller only.</summary>
    public string? TakeNotice()
    {
        string? notice = null;
        var claimed = $"{Notice}.{Environment.ProcessId}.tmp";
        if (FileStamp.Of(Notice).IsMine && Files.Try(() => File.Move(Notice, claimed)))
        {
            notice = File.ReadAllText(claimed);
            File.Delete(claimed);
        }

        return notice;
    }

    /// <summary>Deletes the half-written files of processes that were killed.</summary>
    public void DeleteLeftovers()
    {
        foreach (var path in Directory.GetFiles(Folder, "*.tmp").Concat(Directory.GetFiles(Backups, "*.tmp")))
        {
            if (int.TryParse(Path.GetFileName(path).Split('.')[^2], out var pid) && !Processes.IsAlive(pid))
                File.Delete(path);
        }
    }

    /// <summary>Moves files into a new folder under "damaged", and returns it. Nothing damaged is ever deleted.</summary>
    public string SetAside(params string[] paths)
    {
        var folder = $"{Folder}/damaged/{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}";
        Files.CreatePrivateDirectory($"{Folder}/damaged");
        Files.CreatePrivateDirectory(folder);
        foreach (var path in paths.Where(File.Exists))
            File.Move(path, $"{folder}/{Path.GetFileName(path)}");
        return folder;
    }
}
