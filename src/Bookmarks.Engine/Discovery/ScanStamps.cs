using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>
/// Records where scans of one kind (quick or full) have been, without a set of 100,000 folders for each run. Each folder has a 16-bit
/// stamp: the number of the last run that reached it, and how many levels that run lists from there.
/// </summary>
internal sealed class ScanStamps(Func<Folder, ushort> read, Action<Folder, ushort> write)
{
    /// <summary>The depth that has no limit.</summary>
    public const int Unlimited = 15;

    private const int DepthBits = 4;
    private const int Runs = ushort.MaxValue >> DepthBits;

    public int Latest { get; private set; } = -1;

    public int Begin(Folder top)
    {
        var run = Latest is > 0 and < Runs ? Latest + 1 : 1;
        if (Latest == Runs)
            Clear(top);
        return Latest = run;
    }

    /// <returns>-1 if this run has not been there; 0 if it has only passed through.</returns>
    public int DepthOf(Folder folder, int run) => read(folder) is var stamp && stamp >> DepthBits == run ? stamp & Unlimited : -1;

    public void Raise(Folder folder, int run, int depth)
    {
        if (depth > DepthOf(folder, run))
            write(folder, (ushort)((run << DepthBits) | depth));
    }

    private void Clear(Folder folder)
    {
        write(folder, 0);
        foreach (var child in folder.Children)
            Clear(child);
    }
}
