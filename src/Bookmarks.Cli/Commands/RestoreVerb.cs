using System.CommandLine;
using Bookmarks.Core;
using Bookmarks.Engine;

namespace Bookmarks.Cli;

internal sealed class RestoreVerb() : Verb("restore", "FILE", "Put a backup in place of bookmarks and history, and keep what it replaces")
{
    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.File];

    protected override (int, int) Arity => (1, 1);

    protected override int Run(string[] operands, ParseResult flags, Client client)
    {
        var home = client.Locations.Home;
        var (restored, replaced) = new UserBackups(client.Coordinator).Restore(BackupVerb.FileIn(operands[0], home));
        Output.Say($"restored {BackupVerb.Describe(restored)}; what they replaced is kept as the backup {PathText.WithTilde(replaced, home)}");
        return ExitStatus.Done;
    }
}
