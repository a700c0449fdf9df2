using Bookmarks.Core;

namespace Bookmarks.Tests.InProcess;

/// <summary>What keeps a habit safe, and what changes one.</summary>
public class HabitTests : InProcessTest
{
    [Theory]
    [InlineData("Downloads=50")]
    [InlineData("Downloads=50 tool/sys/update/Downloads=1")]
    [InlineData("Downloads=50 tool/sys/update/Downloads=5")]
    public void A_namesake_in_my_checkout_does_not_take_a_place_outside_every_checkout(string history)
    {
        Me.Dirs("tool/.git tool/sys/update/Downloads");
        Me.Given(history);
        Me.Cd("tool");

        Me.Jumps("down", to: "Downloads");
    }

    [Fact]
    public void A_new_namesake_in_my_checkout_is_asked_about()
    {
        Me.Dirs("shop/.git mine/.git mine/web/api");
        Me.Given("shop/api=50");
        Me.Cd("mine");

        Assert.Equal(["mine/web/api", "shop/api"], Me.IsAsked("api"));
    }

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
    public void A_worktree_inside_its_clone_comes_before_that_clone()
    {
        Me.Dirs("shop/.git shop/.worktrees/fix/.git shop/.worktrees/fix/pkg/api");
        Me.Given("shop/pkg/api=50");
        Me.Cd("shop/.worktrees/fix");

        Me.Jumps("api", to: "shop/.worktrees/fix/pkg/api");
    }

    [Fact]
    public void A_choice_inside_a_checkout_holds_there_and_nowhere_else()
    {
        Me.Dirs("tool/.git tool/packages/cli/bin");
        Me.Given("bin=25");
        Me.Cd("tool");
        Me.Choose("bin", "tool/packages/cli/bin");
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
    public void Each_checkout_remembers_its_own_answer()
    {
        Me.Dirs("a/.git a/x/tests a/y/tests b/.git b/p/tests b/q/tests");
        Me.Cd("a");
        Me.Choose("tests", "a/y/tests");
        Me.Cd("b");
        Me.Choose("tests", "b/q/tests");

        Me.Cd("a");
        Me.Jumps("tests", to: "a/y/tests");
        Me.Cd("b");
        Me.Jumps("tests", to: "b/q/tests");
    }

    [Fact]
    public void An_export_keeps_a_choice_to_its_checkout()
    {
        Me.Dirs("tool/.git tool/cli/bin");
        Me.Cd("tool");
        Me.Choose("bin", "tool/cli/bin");

        var read = ExportFormat.Read(Me.Export().Split('\n').Index(), Me.Home, (_, why) => Assert.Fail(why));

        Assert.Equal(2, Assert.Single(read.Habits).Destination.CheckoutLevels);
    }

    [Theory]
    [InlineData(3, "b/kernel")]
    [InlineData(30, "b/kernel")]
    [InlineData(30, "a/kernel/src a b/kernel")]
    [InlineData(3600, "b/kernel")]
    public void A_cd_to_another_match_however_late_makes_the_next_jump_ask(int seconds, string recovery)
    {
        Me.Given("a/kernel=20 b/kernel=10");
        Me.Jumps("kernel", to: "a/kernel");
        Me.Pass(seconds);
        Array.ForEach(recovery.Split(' '), Me.Cd);
        Me.Work();

        Assert.Equal(["a/kernel", "b/kernel"], Me.IsAsked("kernel").Order());
    }

    [Fact]
    public void A_late_repeat_makes_the_next_jump_ask()
    {
        Me.Given("a/kernel=20 b/kernel=10");
        Me.Jumps("kernel", to: "a/kernel");
        Me.Pass(30);
        Me.J("kernel");
        Me.Work();

        Assert.Equal(["a/kernel", "b/kernel"], Me.IsAsked("kernel"));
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
    public void Leaving_a_habits_place_for_a_namesake_twice_in_a_row_makes_it_ask()
    {
        Me.Given("a/kernel=20 b/kernel=10");
        Me.MakeHabit("kernel", "a/kernel");
        for (var i = 0; i < 2; i++)
        {
            Me.Jumps("kernel", to: "a/kernel");
            Me.Pass(30);
            Me.Cd("b/kernel");
            Me.Work();
        }

        Assert.Contains("b/kernel", Me.IsAsked("kernel"));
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
        Me.Given("shop/api=50 blog/api=5");
        Me.Jumps("api", to: "shop/api");
        Me.Jumps("api", to: "blog/api");
        Me.Cd(next);
        Me.Work();

        Assert.All(Me.Query("api"), place => Assert.Null(place.Why!.Learnt));
        Me.Jumps("api", to: "shop/api");
    }

    [Theory]
    [InlineData("doc", "Documents")]
    [InlineData("pro", "prometheus")]
    public void Imported_years_outweigh_a_shorter_name(string typed, string expected)
    {
        var ranks = new Dictionary<string, int> { ["Documents"] = 70, ["shop/docs"] = 12, ["prometheus"] = 90, ["shop/prod"] = 14 };
        var records = ranks.Select(pair => new DirectoryRecord(Me.Dir(pair.Key), pair.Value, Me.Now, Math.Sqrt(pair.Value / 4.0), Me.Now));
        Me.Coordinator.Write("import", editsHistory: true, state => HistoryMerge.Directories(state.History, records, Me.Now));
        Me.Cd("elsewhere");

        Me.Jumps(typed, to: expected);
    }

    [Fact]
    public void One_cd_into_a_better_fitting_name_does_not_take_a_habit()
    {
        Me.Given(".config=50");
        Me.MakeHabit("config", ".config");
        Me.Cd("site/docs/config");
        Me.Work();

        Me.Jumps("config", to: ".config");
    }

    [Fact]
    public void A_habit_from_before_landings_were_counted_is_settled_too()
    {
        Me.Given(".config=50 site/config=1");
        var learnt = new HabitRecord("config", new Destination(Me.At(".config"), 1.6, Verdict.Accepted), Me.Now);
        Me.Coordinator.Write("import", editsHistory: true, state =>
        {
            HistoryMerge.Habits(state.History, [learnt], Me.Now);
            return true;
        });

        Me.Jumps("config", to: ".config");
    }
}
