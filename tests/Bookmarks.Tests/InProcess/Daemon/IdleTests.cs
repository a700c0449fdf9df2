using Bookmarks.Daemon;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Logging.Abstractions;

namespace Bookmarks.Tests.InProcess.Hosting;

/// <summary>When a daemon is no longer needed.</summary>
public class IdleTests : InProcessTest
{
    private readonly HashSet<int> _alive = [7];
    private readonly DaemonUsers _users;

    public IdleTests()
    {
        _users = new DaemonUsers(Me.Clock, _alive.Contains);
        Me.Visits();
    }

    [Fact]
    public void The_time_counts_from_when_the_last_client_left()
    {
        _users.NoteConnected();
        Assert.Equal(DaemonNeed.Needed, After(seconds: 5000));
        _users.NoteDisconnected();
        Assert.Equal(DaemonNeed.Needed, After(seconds: 599));
        Assert.Equal(DaemonNeed.Idle, After(seconds: 1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_shell_that_asked_or_only_visited_keeps_the_daemon_until_it_ends(bool hasAsked)
    {
        Me.Session = "7.1.zsh";
        if (hasAsked)
            _users.NoteRequest(Me.Session, config: null);
        else
            Me.Cd("place");

        Assert.Equal(DaemonNeed.Needed, After(seconds: 5000));
        Assert.Equal(DaemonNeed.Needed, After(seconds: 5000));
        _alive.Clear();
        Assert.Equal(DaemonNeed.Idle, After(seconds: 1));
    }

    [Fact]
    public void Neither_the_parent_of_a_script_nor_a_reused_process_id_keeps_the_daemon()
    {
        Me.Session = "7.1.zsh";
        Me.Cd("place");
        Me.Pass(seconds: 3600);
        var later = new DaemonUsers(Me.Clock, _alive.Contains);
        later.NoteRequest("7.0.parent", config: null);
        Me.Pass(seconds: 600);
        Assert.Equal(DaemonNeed.Idle, later.Assess(Me.Coordinator));
    }

    [Theory]
    [InlineData("daemon_idle_seconds = 0", 1_000_000, DaemonNeed.Needed)]
    [InlineData("daemon_idle_seconds = 5", 5, DaemonNeed.Idle)]
    [InlineData("daemon = false", 0, DaemonNeed.SwitchedOff)]
    public void The_config_of_the_latest_request_decides(string config, int seconds, DaemonNeed expected)
    {
        _users.NoteRequest(session: null, Me.Write("other.toml", config));
        Assert.Equal(expected, After(seconds));
    }

    [Theory]
    [InlineData("daemon = \"no\"", "line 1: daemon must be true or false")]
    [InlineData("daemon_idle_seconds = -1", "line 1: daemon_idle_seconds must be a whole number")]
    [InlineData("daemon_idle_seconds = 1.5", "line 1: daemon_idle_seconds must be a whole number")]
    public void A_bad_value_is_a_config_error(string config, string fault) =>
        Assert.Contains(fault, new ConfigFile(Me.Config(config), Me.Home).Refresh().Fault);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_client_that_connects_at_the_last_moment_keeps_the_daemon(bool connects)
    {
        using var runLock = HeldLock.Take(Me.Locations.RunLock, milliseconds: 0)!;
        var host = new ApplicationLifetime(NullLogger<ApplicationLifetime>.Instance);
        var lifecycle = new Lifecycle(host, runLock, _users, NullLogger<Lifecycle>.Instance);
        using var monitor = new IdleMonitor(Me.Coordinator, lifecycle, Me.Clock);
        var canBeFound = true;
        lifecycle.Hiding += () => canBeFound = false;
        lifecycle.Inspecting += () => canBeFound = true;

        Me.Pass(seconds: 600);
        var retiring = monitor.RetireIfUnneededAsync(CancellationToken.None);
        lifecycle.Inspect();
        Assert.False(canBeFound);
        if (connects)
            _users.NoteConnected();
        Me.Pass(seconds: 1);

        Assert.Equal(!connects, await retiring);
        Assert.Equal(connects, canBeFound);
    }

    private DaemonNeed After(int seconds)
    {
        Me.Pass(seconds);
        return _users.Assess(Me.Coordinator);
    }
}
