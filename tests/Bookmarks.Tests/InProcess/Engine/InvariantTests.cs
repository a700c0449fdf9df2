using Bookmarks.Cli;

namespace Bookmarks.Tests.InProcess;

/// <summary>The seven invariants of docs/reference/guarantees.md, under ordinary steps in random order. <see cref="CheckedPerson"/> checks them.</summary>
public class InvariantTests
{
    private const int Steps = 60;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("BM_MODEL_SEEDS") ?? "16"))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void They_hold_whatever_a_person_does(int seed)
    {
        var random = new Random(seed);
        List<string> steps = [];
        using (var person = new CheckedPerson())
        {
            var failure = Record.Exception(() =>
            {
                while (steps.Count < Steps)
                {
                    steps.Add(person.AnyStep(random));
                    person.Take(steps[^1]);
                }
            });
            if (failure is null)
                return;
        }

        var shortest = Shortened(steps);
        Assert.Fail($"{string.Join("; ", shortest)}\n{FailureOf(shortest)}");
    }

    [Theory]
    [InlineData("mkdir shop/build; mkdir blog/build; cd blog/build; wait 99; cd shop/build; wait 99; cd .; j build 1; j build 1")]
    [InlineData("mkdir shop/build; mkdir blog/build; cd blog/build; wait 99; cd shop/build; wait 99; cd .; script build")]
    [InlineData("mkdir out; cd out; wait 99; cd .; mv out release1; j out 0; j release1 1; cd .; j out 1; cd .; j out 0")]
    [InlineData("mkdir prod; mkdir staging; each prod staging; mv prod prod.old; mv staging prod; script staging; mkdir staging; script prod; script staging")]
    [InlineData("mkdir shop; s shop shop; mv shop store1; script shop; mkdir shop/.idea; j api 0; rm shop; j shop 1; undo; undo")]
    [InlineData("mkdir w/shop; cd w/shop; wait 99; cd .; j sho 1; wait 99; cd .; j sho 1")]
    [InlineData("mkdir a/api; mkdir b/api; cd a/api; wait 99; cd b/api; wait 99; cd .; j api 2; wait 99; cd .; unlearn api; restart api")]
    [InlineData("mkdir out; script ou; forget out")]
    [InlineData("mkdir out; j out 2; mv out out.old; s out.old out.old; mv out.old new1x; j new1x 0")]
    [InlineData("mkdir out/out; cd out/out; mv out shop; script ou; j out 1; rm shop/out; wait 90000; j out 1")]
    [InlineData("mkdir out; j out 1; wait 90000; mv out out.old; j out 1")]
    [InlineData("mkdir shop/blog/shop; j blog 1; j shop 1; mv shop/blog shop/blog.old; mv shop new1x; script new1x; j shop 2")]
    public void They_hold_in_sequences_that_once_broke_them(string steps) => Assert.Null(FailureOf([.. steps.Split("; ")]));

    [Fact]
    public void No_command_that_is_typed_without_looking_answers_a_question() => Seeded.Check(2000, random =>
    {
        var question = new QuestionState(choices: 5);
        var keys = new KeyDecoder();
        var drawnAfter = random.Next(4);
        string[] commands = ["ls", "7z x a.7z", "2to3 .", "cd sr\t", "make -j 2", "\e[A", "rm *.o", "\e[200~1\e[201~"];
        foreach (var (index, key) in string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.One(commands) + "\r")).Index())
        {
            if (index >= drawnAfter)
                question.MarkDrawn();
            if (keys.Feed((byte)key) is { } decoded)
                question.Handle(decoded, pageRows: 5);
            Assert.Equal(Reply.None, question.Reply);
        }
    });

    private static Exception? FailureOf(List<string> steps)
    {
        using var person = new CheckedPerson();
        return Record.Exception(() => steps.ForEach(person.Take));
    }

    /// <summary>Leaves out each step without which it still fails.</summary>
    private static List<string> Shortened(List<string> steps)
    {
        for (var i = steps.Count - 2; i >= 0; i--)
        {
            List<string> without = [.. steps[..i], .. steps[(i + 1)..]];
            steps = FailureOf(without) is null ? steps : without;
        }

        return steps;
    }
}
