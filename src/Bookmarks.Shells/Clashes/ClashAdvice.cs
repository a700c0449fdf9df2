namespace Bookmarks.Shells;

/// <summary>What the doctor tells someone about the clashes in their shell, each time with what to type.</summary>
public sealed class ClashAdvice(ShellCommandNames shell)
{
    public bool IsAboutShortName(Clash clash) => ShellCommandNames.ShortNames.Contains(clash.Name) && clash.Name != shell.Main;

    /// <summary>The short names that are taken, what to type in their place, and how to take them over; null if none is.</summary>
    public string? ShortNames()
    {
        var taken = ShellCommandNames.ShortNames.Where(shell.IsTaken).ToList();
        if (taken.Count == 0)
            return null;

        var instead = string.Join(", ", taken.Select(name => $"'{InPlaceOf(name)}'"));
        return $"{string.Join(' ', taken)}; use {instead}, or take them over with {Setup("--force-short")}";
    }

    public string For(Clash clash)
    {
        if (clash == Clash.Program)
            return $"bm is another command in this shell; type '{shell.Bm}' for this one, or remove that function or alias";
        if (clash == Clash.Key)
            return Key();
        if (clash == Clash.Cd)
            return $"cd runs {shell.Main}, so a cd that fails in a script goes elsewhere; remove that alias, and use {Setup("--cmd cd")}";
        if (clash == new Clash(ClashKind.Skipped, shell.Main + "i"))
            return $"{clash.Name} is left out, because this shell needs that word; to have it, rename ours with {Setup(OtherCommand)}";
        if (clash.Kind == ClashKind.Took)
            return $"{clash.Name} has replaced a command of that name; to have both, rename ours with {Setup(OtherCommand)}";
        return $"{clash.Name} is hidden by another command or abbreviation of that name; remove that, or rename ours with {Setup(OtherCommand)}";
    }

    private string OtherCommand => shell.Main == "j" ? "--cmd z" : "--cmd j";

    private string Key()
    {
        var meanwhile = shell.Pick is null ? "" : $"use '{shell.Pick}', or ";
        var setup = Setup($"--key {shell.WantedKey}");
        return $"{shell.WantedKey} keeps the binding that it had; for the picker, {meanwhile}take it or another key with {setup}";
    }

    private string InPlaceOf(string shortName)
    {
        if (BookmarkAction.All.FirstOrDefault(action => action.ShortName == shortName) is not { } action)
            return shell.GoTo("NAME");
        return action == BookmarkAction.List ? shell.List : $"{shell.CommandFor(action)} NAME";
    }

    private string Setup(string flags) => $"'{shell.Bm} setup {flags}'";
}
