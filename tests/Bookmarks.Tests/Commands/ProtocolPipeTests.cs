using Bookmarks.Protocol;

namespace Bookmarks.Tests.Commands;

/// <summary>The daemon's side of bash's named pipes, used as docs/reference/protocol.md describes.</summary>
public class ProtocolPipeTests : Sandboxed
{
    private const string Client = """
        cd ~/.local/share/bookmarks/run/pipes
        knock() { echo "$1" 1<>door; until [[ -p $1.in ]]; do sleep 0.01; done; }
        ask() { { echo "{\"id\":\"$2\",\"method\":\"ping\"}" 1<>"$1.in"; read -r -t 20 line; } <>"$1.out"; echo "$line"; }

        """;

    public ProtocolPipeTests() => Box.Bm("daemon", "start").Ok();

    private string Folder => Box.Data + "/run/pipes";

    [Fact]
    public void Each_shell_gets_only_its_own_answers()
    {
        var ran = Box.Bash(Client + "for name in a b c; do (knock $BASHPID.x; for i in {1..50}; do ask $BASHPID.x $name; done >~/$name) & done; wait");
        ran.Ok();
        Assert.All(["a", "b", "c"], name => Assert.Equal(Enumerable.Repeat(Pong(name), 50), File.ReadAllLines($"{Box.Home}/{name}")));
    }

    [Fact]
    public void The_pipes_of_an_ended_shell_are_cleared_away()
    {
        Box.Bash(Client + "knock $$.first").Ok();
        Box.Bash(Client + "knock $$.second").Ok();
        Assert.Empty(Directory.GetFiles(Folder, "*.first.*"));
        Box.Bm("daemon", "stop").Ok();
        Assert.False(Directory.Exists(Folder));
    }

    [Fact]
    public void A_request_for_pipes_that_names_no_session_makes_nothing()
    {
        Box.Bash(Client + "printf '%s\\n' ../up $$./../x '' 0.x 1<>door; knock $$.good").Ok();
        Assert.Equal(["alive", "door", "good.in", "good.out"], Directory.GetFiles(Folder).Select(path => Path.GetFileName(path).Split('.', 2)[^1]).Order());
    }

    [Fact]
    public void A_shell_can_tell_without_waiting_that_the_daemon_was_killed()
    {
        Assert.Equal(0, Box.Bash(Client + "read -t 0 <>alive").Status);
        Box.Kill();
        Assert.Equal(1, Box.Bash(Client + "read -t 0 <>alive").Status);
    }

    [Fact]
    public void Deleted_pipes_come_back()
    {
        Machine.Eventually(() => Box.Run("rm", "-rf", Box.Data + "/run").Status == 0, () => "the folder cannot be removed");
        Box.Bm("daemon", "start").Ok();
        Machine.Eventually(() => File.Exists(Folder + "/alive"), () => "the pipes stay away");
        Assert.Equal(Pong("a"), Box.Bash(Client + "knock $$.x; ask $$.x a").Ok());
    }

    [RootFact]
    public void A_shell_with_other_mounts_gets_no_pipes()
    {
        const string script = """
            unshare -m bash -c 'echo $$.inside 1<>door; touch ~/knocked; exec sleep 30' &
            until [[ -e ~/knocked ]]; do sleep 0.01; done
            knock $$.outside; ls; kill $!
            """;
        var listed = Box.Bash(Client + script).Ok();
        Assert.Contains(".outside.in", listed);
        Assert.DoesNotContain(".inside", listed);
    }

    private static string Pong(string id) => $$"""{"jsonrpc":"2.0","id":"{{id}}","result":"{{Release.Version}}"}""";
}
