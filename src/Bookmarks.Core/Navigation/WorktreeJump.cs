namespace Bookmarks.Core;

/// <summary>The top folder of a worktree or a clone.</summary>
/// <param name="Branch">Empty if none is checked out.</param>
public sealed record Checkout(string Path, string Branch);

/// <summary>Decides <c>j --worktree WORDS</c>.</summary>
/// <param name="checkouts">The current one first; empty outside a checkout.</param>
public sealed class WorktreeJump(IReadOnlyList<Checkout> checkouts, IFileProbe disk, ShellContext here)
{
    private enum Fit
    {
        Whole,
        Part,
        InPath,
        None,
    }

    public Decision Decide(IReadOnlyList<string> words)
    {
        if (checkouts.Count == 0)
            return new Decision.Fail($"not in a checkout: {here.Show(here.Cwd)}");

        // With words, this checkout may be the one that is meant. So the same line again stays.
        var fits = checkouts.Skip(words.Count == 0 ? 1 : 0).ToLookup(checkout => words.Select(word => FitOf(word, checkout)).DefaultIfEmpty().Max());
        var best = fits.Where(group => group.Key != Fit.None).MinBy(group => group.Key)?.ToList() ?? [];
        var typed = string.Join(' ', words);
        if (best is [var only])
            return Into(only);
        if (checkouts.Count == 1)
            return new Decision.Fail($"no other worktree or clone of {here.Show(checkouts[0].Path)} is known");
        if (best is [])
            return new Decision.Fail($"no such worktree or clone: {typed}; there are {Names(checkouts)}");

        var unasked = new Decision.Fail($"several worktrees or clones fit: {Names(best)}");
        return new Decision.Ask(best.ConvertAll(checkout => Into(checkout).Path), typed == "" ? "worktree" : typed, unasked);
    }

    private static string Names(IEnumerable<Checkout> some) =>
        string.Join(", ", some.Select(checkout => PathText.Name(checkout.Path) + (checkout.Branch == "" ? "" : $" ({checkout.Branch})")));

    private Fit FitOf(string word, Checkout checkout)
    {
        var typed = Folding.FoldToString(word.TrimEnd('/'));
        bool Has(string text) => Folding.FoldToString(text).Contains(typed, StringComparison.Ordinal);

        string[] names = [PathText.Name(checkout.Path), checkout.Branch, checkout.Branch.Split('/')[^1]];
        if (names.Select(Folding.FoldToString).Contains(typed))
            return Fit.Whole;
        return names.Any(Has) ? Fit.Part : Has(here.Show(checkout.Path)) || checkout.Path == word.TrimEnd('/') ? Fit.InPath : Fit.None;
    }

    /// <summary>The folder at the same relative path, or else the nearest one above it.</summary>
    private Decision.Go Into(Checkout checkout)
    {
        var relative = PathText.Relative(here.Cwd, checkouts[0].Path);
        var wanted = PathText.Resolve(checkout.Path, "./" + relative);
        var path = PathText.SelfAndAncestors(wanted).First(folder => folder == checkout.Path || disk.Check(folder) == Presence.Directory);
        return new Decision.Go(path) { Announce = true, Because = path == wanted ? null : $"it has no {relative}" };
    }
}
