using Bookmarks.Cli;
using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

/// <summary>Pins the wording and the exit status of command lines that are rejected before the store is used.</summary>
public class UsageErrorTests
{
    [Theory]
    [InlineData("rename", "missing argument: OLD NEW; see 'bm rename --help'")]
    [InlineData("rename a", "missing argument: OLD NEW; see 'bm rename --help'")]
    [InlineData("path", "missing argument: NAME[/SUB]; see 'bm path --help'")]
    [InlineData("forget", "missing argument: DIR...; see 'bm forget --help'")]
    [InlineData("daemon", "missing argument: start|stop|status|run; see 'bm daemon --help'")]
    [InlineData("rm", "missing argument: NAME...; see 'bm rm --help'")]
    [InlineData("rename a b c d", "unexpected argument: c; see 'bm rename --help'")]
    [InlineData("undo x", "unexpected argument: x; see 'bm undo --help'")]
    [InlineData("undo -- -x", "unexpected argument: -x; see 'bm undo --help'")]
    [InlineData("undo -5", "unexpected argument: -5; see 'bm undo --help'")]
    [InlineData("path a b", "unexpected argument: b; see 'bm path --help'")]
    [InlineData("list a b", "unexpected argument: b; see 'bm list --help'")]
    [InlineData("add a b c", "unexpected argument: c; see 'bm add --help'")]
    [InlineData("undo -x", "unknown flag: -x; see 'bm undo --help'")]
    [InlineData("list --sort", "Required argument missing for option: '--sort'; see 'bm list --help'")]
    [InlineData("query --limit", "Required argument missing for option: '--limit'; see 'bm query --help'")]
    [InlineData("list --sort name --sort path", "Option '--sort' expects a single argument but 2 were provided; see 'bm list --help'")]
    [InlineData("query --limit 1 --limit 2", "Option '--limit' expects a single argument but 2 were provided; see 'bm query --help'")]
    [InlineData("query --limit 0", "--limit needs a number above 0: 0; see 'bm query --help'")]
    [InlineData("query --limit x", "--limit needs a number above 0: x; see 'bm query --help'")]
    [InlineData("query --limit -3", "--limit needs a number above 0: -3; see 'bm query --help'")]
    [InlineData("query --limit 99999999999", "--limit needs a number above 0: 99999999999; see 'bm query --help'")]
    [InlineData("where --width 0", "--width needs a number above 0: 0; see 'bm where --help'")]
    [InlineData("list --sort size", "unknown value of --sort: size; use one of name, recent, path")]
    [InlineData("list --sort=size", "unknown value of --sort: size; use one of name, recent, path")]
    [InlineData("daemon x", "unknown action: x; use one of start, stop, status, run")]
    [InlineData("export --format mc --env bash", "flags do not combine: --format and --env; see 'bm export --help'")]
    public void A_mistake_is_named(string line, string message) => Assert.Equal(message, UsageError(line));

    [Theory]
    [InlineData("undo x --bad", "unknown flag: --bad; see 'bm undo --help'")]
    [InlineData("rename a --bad", "unknown flag: --bad; see 'bm rename --help'")]
    [InlineData("query --limit x --bad", "unknown flag: --bad; see 'bm query --help'")]
    [InlineData("list a b --sort", "Required argument missing for option: '--sort'; see 'bm list --help'")]
    [InlineData("list --sort size a b", "unexpected argument: b; see 'bm list --help'")]
    [InlineData("where --width 0 x", "unexpected argument: x; see 'bm where --help'")]
    [InlineData("daemon x y", "unexpected argument: y; see 'bm daemon --help'")]
    [InlineData("import x y z", "unexpected argument: z; see 'bm import --help'")]
    [InlineData("export --env y --format x", "unknown value of --format: x; use one of bookmarks, list, mc")]
    public void Of_two_mistakes_the_more_basic_one_is_named(string line, string message) => Assert.Equal(message, UsageError(line));

    [Fact]
    public void An_unknown_import_source_lists_the_sources() =>
        Assert.StartsWith("unknown source: x; use one of zoxide, autojump, z, ", UsageError("import x"));

    /// <summary>Passes no client, so that a line which is wrongly accepted cannot reach the real store.</summary>
    private static string UsageError(string line)
    {
        var words = line.Split(' ');
        var error = Assert.Throws<BookmarksException>(() => Verbs.Find(words[0])!.Run(words[1..], client: null!));
        Assert.Equal(ExitStatus.Usage, error.Status);
        return error.Message;
    }
}
