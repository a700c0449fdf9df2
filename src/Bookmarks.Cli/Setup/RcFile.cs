using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>One start-up file of a shell, of which only our marked block is ever changed.</summary>
/// <param name="copies">The folder in which the file is kept as it was before its first change.</param>
internal sealed class RcFile(Shell shell, string path, string copies)
{
    /// <summary>Puts the folder on PATH, if one is given, and sources the shim.</summary>
    public static string Block(Shell shell, string rc, string shim, string? bin, string home)
    {
        var addToPath = bin is null ? "" : shell.AddToPath(shell.QuotePath(bin, home)) + "\n";
        var load = shell.OnlyForThisShell(shell.Load(shell.QuotePath(shim, home)), rc);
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

        if (before.Length > 0)
        {
            Files.CreatePrivateDirectory(copies);
            RefuseToBreak(after);
            KeepCopy(before);
        }

        Overwrite(before, after);
        return true;
    }

    /// <summary>The file may end in a backslash, or have the block as the only command of an if.</summary>
    private void RefuseToBreak(byte[] after)
    {
        if (OperatingSystem.IsWindows() || shell.Generator is null || SearchPath.Find(shell.Executable) is not { } program)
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

    private void KeepCopy(byte[] before)
    {
        var copy = $"{copies}/{PathText.Name(path).TrimStart('.')}-{(uint)RawText.Hash(RawText.Encode(path)):x8}";
        if (!File.Exists(copy))
            Files.Publish(Files.Stage(copy, before), copy);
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
