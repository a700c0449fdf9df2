using System.Text;

namespace Bookmarks.Core;

/// <summary>What <see cref="CanonicalCase"/> needs to see of a disk.</summary>
public interface IDirectoryNames
{
    /// <summary>Whether the disk finds anything under this path, be it only a link.</summary>
    bool Exists(string path);

    /// <summary>The names in a directory, in their case on the disk; none if it cannot be read.</summary>
    IEnumerable<string> NamesIn(string directory);
}

/// <summary>
/// Finds the case that a path has on the disk. Whether case matters depends on the volume, and on some on the directory,
/// so each is tested by looking up a name in another case. Links are not followed. Thread-safe.
/// </summary>
public sealed class CanonicalCase(IDirectoryNames disk)
{
    private const int MostRemembered = 4096;
    private const char Accent = '\u0001';

    /// <summary>File systems agree on the case of Latin, Greek and Cyrillic letters, but not on that of all later ones.</summary>
    private const char LastCyrillic = '\u045F';

    private readonly Lock _gate = new();

    /// <summary>For each directory that has been tried, whether case is ignored in it.</summary>
    private readonly Dictionary<string, bool> _ignoresCase = [];

    /// <summary>
    /// Two names are the same to a disk that ignores case if these forms of them differ only in case. An accent counts,
    /// but not whether it is a character of its own, which macOS does not mind either.
    /// </summary>
    public static string Normalize(string text)
    {
        if (Ascii.IsValid(text))
            return text;

        var loose = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            var folded = rune.IsAscii ? rune.ToString() : Folding.FoldToString(rune.ToString());
            loose.Append(folded);
            var lostAnAccent = folded.Length <= 1 && !folded.Equals(rune.ToString(), StringComparison.OrdinalIgnoreCase);
            if (lostAnAccent && loose is not [.., Accent])
                loose.Append(Accent);
        }

        return loose.ToString();
    }

    /// <summary>Whether case is already known to matter all along the path, so that <see cref="Of"/> would not touch the disk.</summary>
    public bool IsKnownCaseSensitive(string path)
    {
        for (var at = path; PathText.Parent(at) is { } parent; at = parent)
        {
            if (HasOtherSpellings(PathText.Name(at)) && Recall(parent) != false)
                return false;
        }

        return true;
    }

    /// <summary>The tidy path in its case on the disk. A part that does not exist stays as it is.</summary>
    public string Of(string path)
    {
        if (PathText.Parent(path) is not { } typedParent)
            return PathText.Tidy(path);

        var parent = Of(typedParent);
        var name = PathText.Name(path);
        var mayDiffer = HasOtherSpellings(name) && IgnoresCaseIn(parent, name) != false && disk.Exists(PathText.Join(parent, name));
        return PathText.Join(parent, mayDiffer ? Listed(parent, name) ?? name : name);
    }

    /// <summary>Whether the disk ignores case at this path, or else at the nearest ancestor where that can be tested. Null if there is none.</summary>
    public bool? IgnoresCase(string path)
    {
        for (var at = path; PathText.Parent(at) is { } parent; at = parent)
        {
            if (IgnoresCaseIn(parent, PathText.Name(at)) is { } ignores)
                return ignores;
        }

        return null;
    }

    private static char Flip(char letter) => char.IsUpper(letter) ? char.ToLowerInvariant(letter) : char.ToUpperInvariant(letter);

    private static bool HasCase(char letter) => letter <= LastCyrillic && Flip(letter) != letter && Flip(Flip(letter)) == letter;

    /// <summary>A name without case, such as a Korean one, can still be composed or decomposed.</summary>
    private static bool HasOtherSpellings(string name) => name.Any(HasCase) || (PathText.Rules.UsuallyIgnoresCase && !Ascii.IsValid(name));

    /// <summary>The name with one letter in its other case, an English one if possible; null if it has no such letter.</summary>
    private static string? Flipped(string name)
    {
        var letters = name.Index().Where(letter => HasCase(letter.Item)).OrderBy(letter => !char.IsAscii(letter.Item));
        return letters.Select(letter => name[..letter.Index] + Flip(letter.Item) + name[(letter.Index + 1)..]).FirstOrDefault();
    }

    /// <summary>Null if this name cannot be used for the test.</summary>
    private bool? IgnoresCaseIn(string directory, string name)
    {
        if (Recall(directory) is { } known)
            return known;
        if (Flipped(name) is not { } flipped || !disk.Exists(PathText.Join(directory, name)))
            return null;

        // Both names may exist as separate directories, such as Work and work.
        var ignores = disk.Exists(PathText.Join(directory, flipped))
            && disk.NamesIn(directory).Count(listed => listed == name || listed == flipped) < 2;
        lock (_gate)
        {
            if (_ignoresCase.Count >= MostRemembered)
                _ignoresCase.Clear();
            return _ignoresCase[directory] = ignores;
        }
    }

    private bool? Recall(string directory)
    {
        lock (_gate)
            return _ignoresCase.TryGetValue(directory, out var ignores) ? ignores : null;
    }

    private string? Listed(string directory, string name)
    {
        var loose = Normalize(name);
        var alike = new List<string>();
        foreach (var listed in disk.NamesIn(directory))
        {
            if (listed == name)
                return name;
            if (Normalize(listed).Equals(loose, StringComparison.OrdinalIgnoreCase))
                alike.Add(listed);
        }

        return alike is [var only] ? only : alike.Find(listed => listed.Equals(name, StringComparison.OrdinalIgnoreCase));
    }
}
