using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Tests.InProcess;

public class WithoutDaemonTests : InProcessTest
{
    [Fact]
    public void Events_of_the_two_journal_streams_count_in_order_of_time()
    {
        var data = new DataDirectory(Me.Locations);
        string[] sessions = ["1.1.powershell", "2.1.bash", "2.1.bash", "1.1.powershell", "2.1.bash", "1.1.powershell"];
        var paths = sessions.Select((_, i) => Me.Dir($"place{i}")).ToList();
        for (var i = 0; i < sessions.Length; i++)
            data.Append([new NavigationEvent(NavigationKind.Visit, Me.Now - 100 + i, sessions[i], "", paths[i])]);

        Assert.Equal(paths, Me.Coordinator.Update(state => state.History.Recent.All.Select(visit => visit.Path).ToList()));
    }

    [Fact]
    public void Throw_away_configs_neither_pile_up_nor_displace_one_that_is_in_use()
    {
        var inUse = Use("in-use.toml");
        var thrownAway = new List<string>();
        for (var i = 0; i < 60; i++)
        {
            thrownAway.Add(Use($"{i}.toml"));
            File.Delete(thrownAway[i]);
        }

        Me.RunMaintenance();
        Me.Crash();
        var configs = Me.Coordinator.Update(state => state.Store.Configs);
        Assert.Equal("echo = true", configs[inUse]);
        Assert.Equal(thrownAway.TakeLast(LastGoodConfigs.MostTexts - 1), thrownAway.Where(path => configs[path] != ""));
    }

    private string Use(string name)
    {
        var path = Me.Write(name, "echo = true");
        Me.Api.List(new ListRequest { Config = path });
        return path;
    }
}
