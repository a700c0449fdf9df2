namespace Bookmarks.Core;

/// <summary>The words of a picker's query that start with '!'. A path that holds one of them is left out.</summary>
public sealed class UnwantedWords(IEnumerable<string> words)
{
    public const char Mark = '!';

    /// <summary>A lone '!' leaves nothing out, since its word is still being typed.</summary>
    private readonly byte[][] _folded =
        [.. words.Select(word => Folding.Fold(PathText.WithSlashes(word[1..]))).Where(word => word.Length > 0)];

    public static UnwantedWords None { get; } = new([]);

    public bool IsEmpty => _folded.Length == 0;

    /// <summary>Parts the words that are searched for from those that leave matches out. A '!' is a letter where a name holds it.</summary>
    /// <param name="matchAsTyped">Whether something matches these words, with each '!' as a letter.</param>
    public static (string[] Wanted, UnwantedWords Unwanted) Split(IEnumerable<string> words, Func<string[], bool> matchAsTyped)
    {
        List<string> wanted = [.. words];
        List<string> unwanted = [];
        while (wanted.FindLastIndex(word => word.StartsWith(Mark)) is >= 0 and var last && !matchAsTyped([.. wanted]))
        {
            unwanted.Add(wanted[last]);
            wanted.RemoveAt(last);
        }

        return ([.. wanted], new UnwantedWords(unwanted));
    }

    /// <summary>The same, among texts that match if they hold every word that has a '!'.</summary>
    public static (string[] Wanted, UnwantedWords Unwanted) Split(IEnumerable<string> words, IEnumerable<string> texts)
    {
        static bool Holds(string text, string word) => Folding.Fold(text).AsSpan().IndexOf(Folding.Fold(PathText.WithSlashes(word))) >= 0;
        return Split(words, typed => texts.Any(text => typed.All(word => !word.StartsWith(Mark) || Holds(text, word))));
    }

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
