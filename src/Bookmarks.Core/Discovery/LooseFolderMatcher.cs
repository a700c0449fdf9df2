using System.Buffers;
using System.Text;

namespace Bookmarks.Core;

/// <summary>
/// Matches words to a folder that was never entered. Each word must fit one name of the path, with or without gaps, and one word must fit
/// the folder's own name. So "tmplreact" and "react-ts vite" match create-vite/template-react-ts, but not the folders below it.
/// A word may not run across names, as it may for a known place: among so many folders, it would be found by chance.
/// </summary>
/// <param name="home">This folder and its ancestors are in nearly every path, so their names do not count.</param>
internal sealed class LooseFolderMatcher(Query query, Folder? home)
{
    private const int NoFit = -1;

    private readonly ulong[] _letters = Array.ConvertAll(query.Parts, word => NameFilter.OfLetters(word));
    private readonly byte[] _name = new byte[256];

    /// <summary>The <see cref="NameFilter"/> bits that a name needs to fit the word with this index.</summary>
    public ulong LettersOf(int word) => _letters[word];

    /// <summary>How many letters the words skip in all, or -1.</summary>
    /// <param name="ownWord">The index of the first word that fits the folder's own name. Any other index gives -1, so a folder is found once.</param>
    public int Gaps(Folder folder, int ownWord)
    {
        var total = InName(folder, ownWord);
        for (var word = 0; word < _letters.Length && total != NoFit; word++)
        {
            if (word == ownWord)
                continue;
            if (word < ownWord && InName(folder, word) != NoFit)
                return NoFit;

            var gaps = InPath(folder, word);
            total = gaps == NoFit ? NoFit : total + gaps;
        }

        return total;
    }

    private int InPath(Folder folder, int word)
    {
        var fewest = NoFit;
        for (var at = folder; at is not null && at != home; at = at.Parent)
        {
            var gaps = InName(at, word);
            if (gaps != NoFit && (fewest == NoFit || gaps < fewest))
                fewest = gaps;
        }

        return fewest;
    }

    private int InName(Folder folder, int word)
    {
        if ((folder.Letters & _letters[word]) != _letters[word])
            return NoFit;

        var isPlain = Ascii.ToLower(folder.Name, _name, out var length) == OperationStatus.Done;
        ReadOnlySpan<byte> name = isPlain ? _name.AsSpan(0, length) : Folding.Fold(folder.Name);
        return name.IndexOf(query.Parts[word]) >= 0 ? 0 : GuessMatcher.Gaps(query.Parts[word], name);
    }
}
