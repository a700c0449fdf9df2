using System.Text;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>Writes the files of <c>bm setup</c> atomically, because a shell that is just starting may be reading them.</summary>
public static class SetupFiles
{
    /// <summary>Does nothing if the file already has this text.</summary>
    /// <returns>Whether the file changed.</returns>
    public static bool Write(string path, string text)
    {
        if (File.Exists(path) && File.ReadAllText(path) == text)
            return false;

        Replace(path, Encoding.UTF8.GetBytes(text));
        return true;
    }

    /// <summary>zsh reads FILE.zwc in place of a file if it is newer and from the same zsh, and so saves the parsing.</summary>
    public static void CompileForZsh(string path, bool hasChanged)
    {
        if (hasChanged)
            File.Delete(path + ".zwc");
        if (File.Exists(path + ".zwc") || SearchPath.Find("zsh") is not { } zsh)
            return;

        // Under another name first, so that a shell that is starting never reads half of it.
        var staged = $"{path}.{Environment.ProcessId}.zwc";
        if (Processes.OutputOf(zsh, ["-fc", "zcompile -UR \"$1\" \"$2\" && echo done", "zsh", staged, path], ThisProcess.Home) == "done\n")
            File.Move(staged, path + ".zwc", overwrite: true);
    }

    /// <summary>Writes a temporary file and renames it into place. The file keeps its mode, and a symlink to it stays a symlink.</summary>
    public static void Replace(string path, byte[] content)
    {
        Directory.CreateDirectory(PathText.Parent(path)!);

        // Opening the file fails if it is read-only, and creates a missing one with the mode that the user's umask gives.
        File.Open(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite).Dispose();
        var real = Files.RealPath(path)!;
        var staged = Files.Stage(real, content);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(staged, File.GetUnixFileMode(real));
        Files.Publish(staged, real);
    }
}
