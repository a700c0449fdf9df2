namespace Bookmarks.Tests;

/// <summary>Drives the picker in a real shell.</summary>
internal static class Picking
{
    public const string Hints = "enter go";

    /// <summary>Enters a line, and waits for the picker that it opens.</summary>
    public static void OpenPicker(this Tmux sh, string line)
    {
        sh.Start(line);
        sh.WaitFor(Hints);
    }

    /// <summary>Waits for the picker, types until this row is selected, and presses Enter.</summary>
    public static void Choose(this Tmux sh, string typed, string row)
    {
        sh.WaitFor(Hints);
        sh.Type(typed);
        sh.WaitFor(() => sh.Screen.Contains("> " + typed) && sh.Screen.Contains("> " + row));
        sh.Press("Enter");
    }
}
