using Bookmarks.Core;

namespace Bookmarks.Cli;

internal sealed class RestoreVerb() : Verb("restore", "FILE", "Put a backup in place of bookmarks and history, and keep what it replaces")
{
    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.File];

    protected override ArgumentArity Arity => ArgumentArity.ExactlyOne;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var home = client.Locations.Home;
        var (restored, replaced) = client.Local.Backups.Restore(BackupVerb.FileIn(operands[0], home));
        Output.Say($"restored {BackupVerb.Describe(restored)}; what they replaced is kept as the backup {PathText.WithTilde(replaced, home)}");
        return ExitStatus.Done;
    }
}
