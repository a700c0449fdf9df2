using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Changes rc files and tells the user. One that cannot be changed does not stop the others.</summary>
/// <param name="modify">If false, no file is changed, and the lines to add are printed.</param>
internal sealed class RcBlocks(string home, bool modify)
{
    public bool AllWentWell { get; private set; } = true;

    public void Put(string rc, string block)
    {
        if (!modify)
        {
            Output.Write($"To set this shell up, add to {Show(rc)}:\n{block}");
            return;
        }

        Output.Write(TryUpdate(rc, block) switch
        {
            true => $"Put a bookmarks block in {Show(rc)}\n",
            false => $"Already set up in {Show(rc)}\n",
            null => $"Add to {Show(rc)} by hand:\n{block}",
        });
    }

    public void TakeOut(string rc)
    {
        if (modify && TryUpdate(rc, null) == true)
            Output.Line($"Took the bookmarks block out of {Show(rc)}");
    }

    /// <returns>Whether the file changed; null if that failed.</returns>
    private bool? TryUpdate(string rc, string? block)
    {
        try
        {
            return RcFile.Update(rc, block);
        }
        catch (Exception e) when (Files.IsFailure(e))
        {
            Output.Say($"cannot change: {Show(rc)}; {e.Message}");
            AllWentWell = false;
            return null;
        }
    }

    private string Show(string rc) => Printable.Escape(PathText.WithTilde(rc, home));
}
