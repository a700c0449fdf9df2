namespace Bookmarks.Tests;

public static class Awkward
{
    /// <summary>Directory names that careless code splits, expands, runs or draws. Each has a key that finds only it.</summary>
    public static IReadOnlyList<(string Key, string Name)> Names { get; } =
    [
        ("kaa", "kaa two  words"), ("kbb", "kbb it's \"so\""), ("kcc", "kcc\ttab"), ("kdd", "kdd\nline"), ("kee", "kee-last\n"),
        ("kff", "kff|pipe:colon"), ("kgg", "kgg[x]*?"), ("khh", "khh 100%s %41"), ("kii", @"kii\back\n"), ("kjj", "kjj$HOME"),
        ("kll", "kll$(touch x)`touch x`;!!"), ("kmm", "kmm\e[31m\e]0;title\a"), ("knn", "knn🚀資"), ("koo", "-koo"),
    ];

    /// <summary>The names that this kind of shell can enter.</summary>
    public static IEnumerable<(string Key, string Name)> For(string kind) => Names.Where(awkward => TestShell.Of(kind).CanEnter(awkward.Name));
}
