using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Cli;

/// <summary>
/// <c>bm complete SHELL VERB LINE</c>: what the shims call on Tab. LINE ends at the cursor, and VERB is the bm
/// command that its first word stands for. Prints the items in the form that the shell's own completion takes.
/// </summary>
internal static class CompleteCommand
{
    public static int Run(string[] arguments, DaemonClient client)
    {
        if (arguments is not [var name, var verb, var line, .. var extra])
            throw BookmarksException.Usage("missing argument: SHELL VERB LINE; this command is for the shims");

        var shell = Shell.Named(name);
        var words = ShellWords.Split(line, shell)[^1];
        if (!EndsInsideWord(line, words))
            words.Add(ShellWord.Empty);

        List<string> before = verb == "bm" ? [] : [.. verb.Split(' ')];
        before.AddRange(words.Skip(1).SkipLast(1).Select(word => word.Text));

        using var disk = new DiskProbe();
        disk.BeginRequest();
        var items = new Completer(client, disk).Complete(before, PathText.WithSlashes(words[^1].Text));
        Output.Write(string.Concat(new CompletionOutput(shell, words[^1], extra).For(items)));
        return ExitStatus.Done;
    }

    private static bool EndsInsideWord(string line, List<ShellWord> words) =>
        words is [.., var last] && line.EndsWith(last.Raw, StringComparison.Ordinal);
}
