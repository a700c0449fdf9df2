using Bookmarks.Core;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

internal sealed class CleanVerb : Verb
{
    private readonly Flag _dryRun;

    public CleanVerb()
        : base("clean", "", "Drop the history of deleted and excluded folders; keep what is on unplugged disks") =>
        _dryRun = Flag("--dry-run", "only list them", "-n");

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        // Ask the daemon to save first: only it knows which disk the latest visits were on. If the save fails, clean anyway.
        try
        {
            client.Status(new StatusRequest { Save = true });
        }
        catch (BookmarksException)
        {
        }

        var cleaner = client.Local.Cleaner;
        var plan = cleaner.Plan();
        var isDryRun = flags.Has(_dryRun);
        var remark = isDryRun ? null : cleaner.Apply(plan);

        var gone = plan.Deleted.Concat(plan.Excluded).Order(StringComparer.Ordinal).ToList();
        gone.ForEach(path => Output.Path(path));
        Output.Flush();
        var kept = plan.Away == 0 ? "" : $"; kept {plan.Away} that may be on an unplugged disk, which 'bm forget' can drop";
        kept += plan.Moved == 0 ? "" : $"; kept {plan.Moved} that moved, which the next jump there follows";
        kept += plan.Unsearched == 0 ? "" : $"; kept {plan.Unsearched} that may have moved, since there are too many folders to search, which 'bm forget' can drop";
        Output.Say($"{(isDryRun ? "would drop" : "dropped")} {Plural.Of(gone.Count, "directory", "directories")}{kept}");
        Output.Say(remark);
        return ExitStatus.Done;
    }
}
