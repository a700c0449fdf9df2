namespace Bookmarks.Core;

/// <summary>The words of a picker's query that start with '!'. A path that holds one of them is left out.</summary>
public sealed class UnwantedWords(IEnumerable<string> words)
{
    public const char Mark = '!';

    /// <summary>A lone '!' leaves nothing out, since its word is still being typed.</summary>
    private readonly byte[][] _folded =
        [.. words.Where(word => word.StartsWith(Mark)).Select(word => Folding.Fold(PathText.WithSlashes(word[1..]))).Where(word => word.Length > 0)];

    public static UnwantedWords None { get; } = new([]);

    public bool IsEmpty => _folded.Length == 0;

    /// <summary>The words that are searched for.</summary>
    public static string[] Others(IEnumerable<string> words) => [.. words.Where(word => !word.StartsWith(Mark))];

    public bool AreIn(string text) => !IsEmpty && AreIn(Folding.Fold(text));

    public bool AreIn(ReadOnlySpan<byte> folded)
    {
        foreach (var word in _folded)
        {
            if (folded.IndexOf(word) >= 0)
                return true;
        }

        return false;
    }
}
