namespace Bookmarks.Platform;

/// <summary>
/// The environment, working directory and output of a command that runs on this thread of another program, as in a test.
/// While one is current, <see cref="ThisProcess"/> and <see cref="StandardPipe"/> use it instead of the process's own.
/// </summary>
public sealed record Invocation(IReadOnlyDictionary<string, string> Variables, string Directory, Stream Output, Stream Error)
{
    [field: ThreadStatic]
    public static Invocation? Current { get; set; }
}
