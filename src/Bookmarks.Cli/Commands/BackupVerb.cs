using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

internal sealed class BackupVerb() : Verb("backup", "FILE", "Copy bookmarks and history into one file, for 'bm restore'")
{
    public override IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.File];

    protected override ArgumentArity Arity => ArgumentArity.ExactlyOne;

    public static string FileIn(string operand, string home) => PathText.Resolve(ThisProcess.Directory, PathText.ExpandTilde(operand, home));

    public static string Describe(BackupContents contents) =>
        $"{Plural.Of(contents.Bookmarks, "bookmark")} and {Plural.Of(contents.Directories, "directory", "directories")}";

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        var home = client.Locations.Home;
        var path = FileIn(operands[0], home);
        var contents = client.Local.Backups.Write(path);
        Output.Say($"backed up {Describe(contents)} to {PathText.WithTilde(path, home)}");
        if (contents is { Bookmarks: 0, Directories: 0 })
            Output.Say($"the store in {PathText.WithTilde(client.Locations.Store, home)} is empty; if yours is elsewhere, set BM_DATA_DIR or XDG_DATA_HOME");
        return ExitStatus.Done;
    }
}
