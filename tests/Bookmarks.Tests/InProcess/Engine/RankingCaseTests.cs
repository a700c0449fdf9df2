using Bookmarks.Core;
using Bookmarks.Fit;

namespace Bookmarks.Tests.InProcess;

/// <summary>The table of ranking cases, and the tool that fits the weights to it.</summary>
public class RankingCaseTests
{
    private static readonly double[] Present = [.. Weights.All.Select(weight => weight.Value)];

    public static TheoryData<string> Cases => [.. RankingCase.Read(Machine.Repository + "/tools/Bookmarks.Fit/cases.txt").Select(one => one.Line)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_case_holds(string line) => Assert.Null(new RankingCase(line).Failure());

    [Fact]
    public void A_case_that_fails_is_reported_and_a_fit_mends_it()
    {
        var contrary = new RankingCase("x | shop | w/shop-admin | w/shop 3, w/shop-admin 50");
        Assert.StartsWith("goes to ~/w/shop,", contrary.Failure());

        var fitted = new Fitter([.. contrary.Examples()], new Prior(Present, Strength: 1)).Fit(Present);
        Assert.Null(Weights.Under(fitted, contrary.Failure));
    }

    [Fact]
    public void A_simulated_person_does_worse_without_evidence()
    {
        var trace = new SimulatedPerson(seed: 1).Trace();
        double[] withoutEvidence = [.. Weights.All.Select(weight => weight.Part == ScorePart.Habit ? 0 : weight.Value)];
        var present = Replay.Of(trace, Present).Figures;
        Assert.InRange(present.Reached, 0.75, 1);
        Assert.True(Replay.Of(trace, withoutEvidence).Figures.Asked > present.Asked);
    }
}
