using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>
/// The file beside the shims that tells which program wrote them. It has that program's date, so a shell can see with one test
/// that a package manager has put a newer one in place.
/// </summary>
public sealed class ProgramStamp(string folder)
{
    private const string Heading = "bm program 1";

    /// <summary>The coarsest step in which a file system keeps dates.</summary>
    private static readonly TimeSpan CoarsestStep = TimeSpan.FromSeconds(2);

    /// <summary>The path by which the shims run bm; null if an earlier release wrote them.</summary>
    public string? Program => Read().Split('\n') is [Heading, var program, ..] ? program : null;

    private string Path => folder + "/program";

    public bool IsOf(string program) => Read() == TextFor(program) && File.GetLastWriteTimeUtc(Path) > DateOf(program);

    public void Write(string program)
    {
        if (IsOf(program))
            return;
        SetupFiles.Write(Path, TextFor(program));
        foreach (var step in new[] { TimeSpan.FromMicroseconds(1), CoarsestStep }.TakeWhile((_, tried) => tried == 0 || !IsOf(program)))
            File.SetLastWriteTimeUtc(Path, DateOf(program) + step);
    }

    private static DateTime DateOf(string program) => File.GetLastWriteTimeUtc(Files.RealPath(program) ?? program);

    /// <summary>The version and the size also show a program that is dated earlier than the last one, or 1970.</summary>
    private static string TextFor(string program) =>
        $"{Heading}\n{program}\n{typeof(ProgramStamp).Assembly.GetName().Version} {FileStamp.Of(program).Size} {DateOf(program).Ticks}\n";

    private string Read()
    {
        var text = "";
        Files.Try(() => text = File.ReadAllText(Path));
        return text;
    }
}
