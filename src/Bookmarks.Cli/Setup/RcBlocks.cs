using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>Changes rc files, and then tells the user in one line for each outcome. One that cannot be changed does not stop the others.</summary>
/// <param name="modify">If false, no file is changed, and every block is printed.</param>
internal sealed class RcBlocks(Locations locations, bool modify)
{
    private readonly List<string> _added = [];
    private readonly List<(string Rc, string Block)> _upToDate = [];
    private readonly List<(string Rc, string Block)> _toAddByHand = [];
    private readonly List<string> _takenOut = [];

    public bool AllWentWell { get; private set; } = true;

    /// <summary>Whether some rc file did not have its block before this run.</summary>
    public bool AnyIsNew => _added.Count > 0 || NeedsEditing;

    /// <summary>Whether the user must add a block before a new shell has our commands.</summary>
    public bool NeedsEditing => _toAddByHand.Count > 0;

    public void Put(Shell shell, string rc, string block)
    {
        var differs = TryUpdate(shell, rc, block);
        if (differs == false)
            _upToDate.Add((rc, block));
        else if (differs == true && modify)
            _added.Add(rc);
        else
            _toAddByHand.Add((rc, block));
    }

    public void TakeOut(Shell shell, string rc)
    {
        if (TryUpdate(shell, rc, null) == true)
            _takenOut.Add(rc);
    }

    public void Report()
    {
        Report("Put a bookmarks block in", _added);
        if (modify)
            Report("Already set up in", _upToDate.ConvertAll(file => file.Rc));
        else
            PrintBlocks("Already set up in", _upToDate);
        Report(modify ? "Took the bookmarks block out of" : "Take the bookmarks block out of", _takenOut);
        PrintBlocks("Add to", _toAddByHand);
    }

    private void PrintBlocks(string heading, List<(string Rc, string Block)> files)
    {
        foreach (var (rc, block) in files)
            Output.Write($"{heading} {Show(rc)}:\n{block}");
    }

    private void Report(string outcome, List<string> files)
    {
        if (files.Count > 0)
            Output.Line($"{outcome} {string.Join(", ", files.Distinct().Select(Show))}");
    }

    /// <returns>Whether the file changed, or would have; null if that failed.</returns>
    private bool? TryUpdate(Shell shell, string rc, string? block)
    {
        try
        {
            var file = new RcFile(shell, rc, locations.Data + "/rc-copies");
            var changes = file.Update(block, dryRun: !modify);
            if (file.Replaced is { } copy)
                Output.Say($"the block in {Show(rc)} was written anew; {Show(copy)} has it as it was");
            return changes;
        }
        catch (Exception e) when (Files.IsFailure(e))
        {
            // A file that we were told to leave alone need not be readable.
            if (modify)
            {
                Output.Say($"cannot change: {Show(rc)}; {e.Message}");
                AllWentWell = false;
            }

            return null;
        }
    }

    private string Show(string rc) => Printable.Escape(PathText.WithTilde(rc, locations.Home));
}
