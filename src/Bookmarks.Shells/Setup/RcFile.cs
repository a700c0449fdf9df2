using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>One start-up file of a shell, of which only our marked block is ever changed.</summary>
/// <param name="copies">The folder in which the file is kept as it was before its first change.</param>
public sealed class RcFile(Shell shell, string path, string copies)
{
    /// <summary>After an update that replaced another block: the copy of the file that has that one.</summary>
    public string? Replaced { get; private set; }

    private string Copy => $"{copies}/{PathText.Name(path).TrimStart('.')}-{(uint)RawText.Hash(RawText.Encode(path)):x8}";

    /// <summary>Whether the file, as it was first seen, was missing or held only a block.</summary>
    private bool WasCreatedForTheBlock => !FileStamp.Of(path, followLink: false).IsLink
        && (!File.Exists(Copy) || (File.ReadAllBytes(Copy) is [_, ..] first && RcText.With(first, block: null, mayUseCrLf: false) is []));

    /// <summary>Puts the folder on PATH, if one is given, and sources the shim.</summary>
    public static string Block(Shell shell, string rc, string shim, string? bin, string home)
    {
        home = shell.HomeFor(home);
        var addToPath = bin is null ? "" : shell.AddToPath.Replace("@FOLDER@", shell.Language.QuotePath(bin, home)) + "\n";
        var load = shell.Load.Replace("@FILE@", shell.Language.QuotePath(shim, home));
        if (StartupFiles.IsProfile(rc))
            load = shell.GuardInProfile.Replace("@LINE@", load);
        return $"{RcText.Opening}\n{addToPath}{load}\n{RcText.Closing}\n";
    }

    /// <param name="block">Null takes the block out.</param>
    /// <param name="dryRun">Only find out whether the file would change.</param>
    /// <returns>Whether the file changed.</returns>
    public bool Update(string? block, bool dryRun = false)
    {
        var before = File.Exists(path) && FileStamp.Of(path).Exists ? File.ReadAllBytes(path) : [];
        var after = RcText.With(before, block, mayUseCrLf: path.EndsWith(".ps1", StringComparison.OrdinalIgnoreCase));
        var changes = !after.AsSpan().SequenceEqual(before);
        if (!changes || dryRun)
            return changes;

        if (after.Length == 0 && WasCreatedForTheBlock)
        {
            File.Delete(path);
            return true;
        }

        if (File.Exists(path))
        {
            Files.CreatePrivateDirectory(copies);
            RefuseToBreak(after);
            if (!File.Exists(Copy))
                Files.Publish(Files.Stage(Copy, before), Copy);

            // The user may have edited the block that is being replaced.
            if (block is not null && !RcText.With(before, block: null, mayUseCrLf: false).AsSpan().SequenceEqual(before))
                Files.Publish(Files.Stage(Replaced = Copy + ".previous", before), Replaced);
        }

        Overwrite(before, after);
        return true;
    }

    /// <summary>The file may end in a backslash, or have the block as the only command of an if.</summary>
    private void RefuseToBreak(byte[] after)
    {
        if (OperatingSystem.IsWindows() || shell.Cache is null || SearchPath.Find(shell.Executable) is not { } program)
            return;

        bool Parses(string file) => Processes.OutputOf("/bin/sh", ["-c", "\"$0\" -n \"$1\" && echo yes", program, file], ThisProcess.Home) == "yes\n";
        var trial = Files.Stage($"{copies}/trial", after);
        try
        {
            if (!Parses(trial) && Parses(path))
                throw new IOException($"{shell.Name} could not read it afterwards");
        }
        finally
        {
            File.Delete(trial);
        }
    }

    /// <summary>In place, so that the file keeps its links, its owner and its mode. Only the bytes from the first difference on are written.</summary>
    private void Overwrite(byte[] before, byte[] after)
    {
        Directory.CreateDirectory(PathText.Parent(path)!);
        using var file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        var same = before.AsSpan().CommonPrefixLength(after);
        void Write(byte[] bytes)
        {
            RandomAccess.Write(file, bytes.AsSpan(same), same);
            RandomAccess.SetLength(file, bytes.Length);
            RandomAccess.FlushToDisk(file);
        }

        try
        {
            Write(after);
        }
        catch (IOException)
        {
            // The disk is probably full. The old bytes still have their room.
            Write(before);
            throw;
        }
    }
}
