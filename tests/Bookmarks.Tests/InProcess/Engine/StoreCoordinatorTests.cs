using Bookmarks.Core;
using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Storage;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Tests.InProcess;

/// <summary>Failures and races between reading the journal, committing and maintenance.</summary>
public class StoreCoordinatorTests : InProcessTest
{
    [Fact]
    public void A_failed_commit_is_saved_by_the_next_one()
    {
        Me.Given("a=3");
        Me.Coordinator.Update(state =>
        {
            state.Store.Schedule(PendingMaintenance.BackUp);
            return true;
        });

        Assert.Throws<StoreException>(() => Me.Coordinator.Save(milliseconds: 0, (store, _) => store.Database.Execute("DROP TABLE journal")));
        Me.Coordinator.Save(milliseconds: 0);

        using var database = new Database(Me.Data + "/bookmarks.db", SqliteOpenMode.ReadOnly);
        Assert.Equal(3, database.Number("SELECT sum(visits) FROM directories"));
        Assert.Equal((long)PendingMaintenance.BackUp, Meta.Get(database, Meta.PendingMaintenance));
    }

    [Fact]
    public void An_exclusion_with_many_stars_loses_no_visit()
    {
        Me.Config("""exclude = ["*q*q*q*q*q*q*q*q*q*q*q*q*z"]""");
        string[] visited = [Me.Dir("before"), Me.Dir(new string('q', 80)), Me.Dir("after")];
        new DataDirectory(Me.Locations).Append([.. visited.Select(path => new NavigationEvent(NavigationKind.Visit, Me.Now, "one", "", path))]);

        Assert.Equal($"after=1 before=1 {new string('q', 80)}=1", Me.Visits());
    }

    [Fact]
    public void The_journal_is_not_trimmed_while_a_writer_may_be_blanking_it()
    {
        Me.Given("a=5000");
        var trimmed = Me.Data + "/journal/moves.0";
        var maintenance = new Thread(() => new MaintenanceTasks(Me.Coordinator).SaveAndTrim(Journal.Grace));

        var wasTrimmedMeanwhile = Me.Coordinator.WithConnection("blank the journal", _ =>
        {
            maintenance.Start();
            Assert.True(SpinWait.SpinUntil(() => maintenance.ThreadState.HasFlag(ThreadState.WaitSleepJoin), TimeSpan.FromSeconds(30)));
            return File.Exists(trimmed);
        });
        maintenance.Join();

        Assert.False(wasTrimmedMeanwhile);
        Assert.True(FileStamp.Of(trimmed).Exists);
    }
}
