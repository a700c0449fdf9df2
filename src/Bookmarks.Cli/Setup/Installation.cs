using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>The program's files below one prefix: lib/bookmarks, the links in bin, and the man page.</summary>
internal sealed class Installation(string prefix)
{
    private const string Heading = "bm prefix 1\n";
    private const string LinkTarget = "../lib/bookmarks/bm";

    private static readonly string[] BothNames = ["bm", "zoxide"];
    private static readonly string Suffix = OperatingSystem.IsWindows() ? ".exe" : "";

    public string Prefix => prefix;

    public string Program => $"{Library}/bm{Suffix}";

    public bool Exists => File.Exists(Program);

    /// <summary>The folder that goes on PATH. Windows has no links without privileges, so there it is the program's own.</summary>
    public string Commands => OperatingSystem.IsWindows() ? Library : PathText.Join(prefix, "bin");

    /// <summary>The bm in <see cref="Commands"/>.</summary>
    public string Command => $"{Commands}/bm{Suffix}";

    private string Library => PathText.Join(prefix, "lib/bookmarks");

    private string Manual => PathText.Join(prefix, "share/man/man1/bm.1");

    /// <summary>For files that are in use, which Windows can move but neither replace nor delete.</summary>
    private string Retired => Library + "-retired";

    /// <summary>The prefix that was named; else that of this program, or of the last installation; else ~/.local.</summary>
    public static Installation At(string? named, Locations locations)
    {
        if (locations.IsGuest)
            throw new BookmarksException($"will not change another user's home as root: {locations.Home}; run this without sudo");

        var prefix = named ?? PrefixOf(ThisProcess.Executable) ?? Remembered(locations) ?? "~/.local";
        return new Installation(PathText.Resolve(ThisProcess.Directory, PathText.ExpandTilde(prefix, locations.Home)));
    }

    /// <summary>Copies this program. Each file is renamed into place, so that a running bm never sees half of one.</summary>
    /// <returns>Whether anything has changed.</returns>
    public bool Install(bool asZoxide, Locations locations)
    {
        var hasZoxide = asZoxide || (OperatingSystem.IsWindows() && File.Exists($"{Library}/zoxide.exe"));
        string[] names = hasZoxide ? BothNames : ["bm"];
        if (!OperatingSystem.IsWindows() && Array.Find(names, name => File.Exists($"{Commands}/{name}") && !IsOurLink(name)) is { } foreign)
            throw new BookmarksException($"{Commands}/{foreign} is another program; move it away first");

        var sources = OwnFiles().ToDictionary(file => Path.GetFileName(file));
        foreach (var name in OperatingSystem.IsWindows() ? names : ["bm"])
            sources[name + Suffix] = ThisProcess.Executable;

        if (!Files.Try(() => Directory.CreateDirectory(Library)))
            throw new BookmarksException($"cannot write to {prefix}; choose another --prefix");
        Files.Try(() => Directory.Delete(Retired, recursive: true));
        var differing = sources.Where(source => !HaveSameBytes(source.Value, $"{Library}/{source.Key}")).ToList();
        foreach (var (name, source) in differing)
            Place(source, $"{Library}/{name}");
        foreach (var file in Directory.GetFiles(Library).Where(file => !sources.ContainsKey(Path.GetFileName(file))))
            Remove(file);

        // The daemon hands over when it sees this file change, which in a build that carries the runtime is only a launcher.
        if (differing.Count > 0 && !OperatingSystem.IsWindows())
            File.SetLastWriteTimeUtc(Program, DateTime.UtcNow);
        if (!OperatingSystem.IsWindows())
            AddLinksAndManual(names);

        locations.Prepare();
        SetupFiles.Write(RecordIn(locations), Heading + prefix);
        return differing.Count > 0;
    }

    /// <returns>The folder in which files that are in use were left; null if there are none.</returns>
    public string? Uninstall(Locations locations)
    {
        if (Remembered(locations) == prefix)
            File.Delete(RecordIn(locations));
        foreach (var name in BothNames.Where(IsOurLink))
            File.Delete($"{Commands}/{name}");
        Files.Try(() => File.Delete(Manual));
        Files.Try(() => Directory.Delete(Retired, recursive: true));
        Array.ForEach(Directory.GetFiles(Library, "*", SearchOption.AllDirectories), Remove);
        Directory.Delete(Library, recursive: true);
        return Directory.Exists(Retired) ? Retired : null;
    }

    private static string RecordIn(Locations locations) => locations.Data + "/prefix";

    private static string? PrefixOf(string? program) => program?.Split("/lib/bookmarks/") is [var prefix, "bm" or "bm.exe"] ? prefix + "/" : null;

    /// <summary>Releases up to 1.2 keep no record, but their block has put the program on PATH.</summary>
    private static string? Remembered(Locations locations)
    {
        var text = "";
        Files.Try(() => text = File.ReadAllText(RecordIn(locations)));
        var onPath = SearchPath.Find("bm") is { } link && FileStamp.Of(link).IsMine ? Files.RealPath(link) : null;
        var prefix = text.StartsWith(Heading, StringComparison.Ordinal) ? text[Heading.Length..] : PrefixOf(onPath);
        return prefix is not null && new Installation(prefix).Exists ? prefix : null;
    }

    /// <summary>The files that the executable needs: all of its folder if it carries the runtime, and else at most SQLite.</summary>
    private static string[] OwnFiles()
    {
        var folder = PathText.Parent(ThisProcess.Executable)!;
        var files = Directory.GetFiles(folder, File.Exists(folder + "/bm.dll") ? "*" : "*e_sqlite3.*");
        return [.. files.Where(file => Path.GetFileName(file) != "bm" + Suffix)];
    }

    private static bool HaveSameBytes(string one, string other) =>
        File.Exists(other) && File.ReadAllBytes(one).AsSpan().SequenceEqual(File.ReadAllBytes(other));

    private bool IsOurLink(string name) => new FileInfo($"{Commands}/{name}").LinkTarget == LinkTarget;

    private void AddLinksAndManual(string[] names)
    {
        Directory.CreateDirectory(Commands);
        foreach (var name in names.Where(name => !IsOurLink(name)))
        {
            File.Delete($"{Commands}/{name}");
            File.CreateSymbolicLink($"{Commands}/{name}", LinkTarget);
        }

        SetupFiles.Write(Manual, ManualVerb.Text());
    }

    private void Place(string source, string target)
    {
        File.Copy(source, target + ".new", overwrite: true);
        if (OperatingSystem.IsWindows() && File.Exists(target))
            Remove(target);
        File.Move(target + ".new", target, overwrite: true);
    }

    private void Remove(string file)
    {
        if (Files.Try(() => File.Delete(file)))
            return;
        Directory.CreateDirectory(Retired);
        File.Move(file, $"{Retired}/{Path.GetRandomFileName()}");
    }
}
