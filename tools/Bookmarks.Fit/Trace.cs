namespace Bookmarks.Fit;

/// <summary>One change of directory. Paths start with /home, which is the person's home.</summary>
/// <param name="Words">What the person would type to jump there; empty if they use cd.</param>
/// <param name="From">Where it starts, if not where the last move ended.</param>
internal sealed record Move(long Seconds, string Path, string Words, string? From = null);

/// <summary>The folders of one person, and their moves.</summary>
internal sealed record Trace(string Name, IReadOnlyList<string> Folders, IReadOnlyList<Move> Moves)
{
    /// <summary>Figures are averaged over the traces whose names start alike, such as home-a and home-b.</summary>
    public string Group => Name.Split('-')[0];

    /// <summary>NAME.tsv has the fields of one move on each line, and NAME.tree beside it lists the folders.</summary>
    public static Trace Read(string file)
    {
        Move Parse(string line) => line.Split('\t') is [var seconds, var path, var words, .. var from] && long.TryParse(seconds, out var at)
            ? new Move(at, path, words, from.FirstOrDefault())
            : throw new FormatException($"{file}: expected seconds, a path and words between tabs: {line}");

        return new Trace(Path.GetFileNameWithoutExtension(file), File.ReadAllLines(Path.ChangeExtension(file, "tree")), [.. File.ReadLines(file).Select(Parse)]);
    }
}
