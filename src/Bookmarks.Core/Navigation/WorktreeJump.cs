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

    private string Relative => PathText.Relative(here.Cwd, checkouts[0].Path);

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
        return new Decision.Ask(best.ConvertAll(NearestIn), typed == "" ? "worktree" : typed, unasked);
    }

    private string Names(IEnumerable<Checkout> some) =>
        string.Join(", ", some.Select(checkout => here.Show(checkout.Path) + (checkout.Branch == "" ? "" : $" ({checkout.Branch})")));

    private Fit FitOf(string word, Checkout checkout)
    {
        var typed = Folding.FoldToString(word.TrimEnd('/'));
        bool Has(string text) => Folding.FoldToString(text).Contains(typed, StringComparison.Ordinal);
        bool EndsIt(string text) => Folding.FoldToString("/" + text).EndsWith("/" + typed, StringComparison.Ordinal);

        if (EndsIt(checkout.Path) || EndsIt(checkout.Branch))
            return Fit.Whole;
        if (Has(PathText.Name(checkout.Path)) || Has(checkout.Branch))
            return Fit.Part;
        return Has(here.Show(checkout.Path)) ? Fit.InPath : Fit.None;
    }

    /// <summary>A folder above the one that was meant is an unsure answer: the rest of the line may delete what is in it.</summary>
    private Decision Into(Checkout checkout)
    {
        var go = new Decision.Go(NearestIn(checkout)) { Announce = true };
        if (go.Path == SameFolderIn(checkout))
            return go;

        var news = $"{here.Show(checkout.Path)} has no {Relative}";
        return new Decision.Ask([go.Path], "folder instead", go with { Because = $"it has no {Relative}" }, news);
    }

    private string SameFolderIn(Checkout checkout) => PathText.Resolve(checkout.Path, "./" + Relative);

    private string NearestIn(Checkout checkout) =>
        PathText.SelfAndAncestors(SameFolderIn(checkout)).First(folder => folder == checkout.Path || disk.Check(folder) == Presence.Directory);
}
