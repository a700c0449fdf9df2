using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

/// <summary>What keeps a habit safe, and what changes one.</summary>
public class HabitTests : InProcessTest
{
    [Theory]
    [InlineData("mine/docs")]
    [InlineData("mine/libs/submodule")]
    public void In_another_copy_of_a_checkout_the_folder_at_the_same_place_is_sure(string here)
    {
        Me.Dirs("shop/.git mine/.git mine/api mine/libs/submodule/.git");
        Me.Given("shop/api=50");

        for (var i = 0; i < 2; i++)
        {
            Me.Cd(here);
            Me.Jumps("api", to: "mine/api");
            Me.Work();
        }
    }

    [Fact]
    public void A_choice_inside_a_checkout_holds_there_and_nowhere_else()
    {
        Me.Dirs("tool/.git tool/packages/cli/bin");
        Me.Given("bin=25");
        Me.Cd("tool");
        Me.Choose("bin", "tool/packages/cli/bin");
        Me.Pass(600);
        Me.Crash();

        for (var i = 0; i < 5; i++)
        {
            Me.Cd("tool/docs");
            Me.Jumps("bin", to: "tool/packages/cli/bin");
            Me.Pass(600);
            Me.Cd("elsewhere");
            Me.Jumps("bin", to: "bin");
            Me.Pass(600);
        }
    }

    [Fact]
    public void An_export_keeps_a_choice_to_its_checkout()
    {
        Me.Dirs("tool/.git tool/cli/bin");
        Me.Cd("tool");
        Me.Choose("bin", "tool/cli/bin");

        var read = ExportFormat.Read(Me.Export().Split('\n').Index(), Me.Home, (_, why) => Assert.Fail(why));

        Assert.Equal(2, Assert.Single(read.Habits).Destination.Levels);
    }

    [Fact]
    public void Going_on_to_a_longer_name_after_a_while_is_ordinary_work()
    {
        Me.Given("w/shop=20 w/shop-admin=20");
        for (var i = 0; i < 4; i++)
        {
            Me.Jumps("shop", to: "w/shop");
            Me.Pass(60);
            Me.Cd("w/shop-admin");
            Me.Work();
        }
    }

    [Fact]
    public void Working_at_a_habits_place_and_then_at_a_namesake_is_never_questioned()
    {
        Me.Given("a/kernel=20 b/kernel=10");
        Me.MakeHabit("kernel", "a/kernel");
        for (var i = 0; i < 4; i++)
        {
            Me.Jumps("kernel", to: "a/kernel");
            Me.Pass(3600);
            Me.Cd("b/kernel");
            Me.Work();
        }
    }

    [Fact]
    public void Two_looks_next_door_do_not_overturn_a_whole_name()
    {
        Me.Given("w/shop=3 w/shop-admin=50");
        for (var i = 0; i < 2; i++)
        {
            Me.J("shop");
            Me.Cd("w/shop-admin");
            Me.Work();
        }

        Assert.Equal("w/shop", Me.Ask("shop"));
    }

    [Theory]
    [InlineData("elsewhere")]
    [InlineData("")]
    public void Repeating_a_jump_and_leaving_at_once_teaches_nothing(string next)
    {
        Me.Shim = 2;
        Me.Given("shop/api=50 blog/api=5");
        Me.Jumps("api", to: "shop/api");
        Me.Jumps("api", to: "blog/api");
        Me.Cd(next);
        Me.Work();

        Assert.All(Me.Query("api"), place => Assert.Null(place.Why!.Learnt));
        Me.Jumps("api", to: "shop/api");
    }

    [Fact]
    public void A_choice_in_an_export_of_1_2_is_still_a_choice()
    {
        Me.Given("w/shop=3 w/shop-admin=50");
        string[] lines = ["bookmarks-export\t1", "destination\tshop\t~/w/shop-admin\tchosen\t2\t1", "destination\tshop\t~/w/shop\trejected\t0\t1", "end"];
        var read = ExportFormat.Read(lines.Index(), Me.Home, (_, why) => Assert.Fail(why));
        Me.Coordinator.Write("import", editsHistory: true, state =>
        {
            HistoryMerge.Habits(state.History, read.Habits, Me.Now);
            return true;
        });
        Me.Jumps("shop", to: "w/shop-admin");
    }
}
