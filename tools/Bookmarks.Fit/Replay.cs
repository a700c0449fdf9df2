using Bookmarks.Core;

namespace Bookmarks.Fit;

/// <summary>Shares of a person's jumps. One has reached its place if it arrived, or asked with that place among the first five.</summary>
internal sealed record Figures(double Reached, double Wrong, double Asked)
{
    public static Figures MeanOf(IEnumerable<Figures> all) =>
        new(all.Average(figures => figures.Reached), all.Average(figures => figures.Wrong), all.Average(figures => figures.Asked));

    public override string ToString() => $"reached {100 * Reached,4:0.0}%  wrong {100 * Wrong,4:0.0}%  asked {100 * Asked,4:0.0}%";
}

/// <summary>Plays a trace against the engine. After a miss, the person spends three seconds where they are, and then uses cd.</summary>
internal sealed record Replay(Figures Figures, IReadOnlyList<Example> Examples)
{
    private const int ChoicesRead = 5;
    private const int Listed = 30;
    private const int SecondsToNotice = 3;

    public static Replay Of(Trace trace, double[] weights) => Weights.Under(weights, () => Play(trace));

    private static Replay Play(Trace trace)
    {
        var start = DateTimeOffset.UtcNow.ToUnixTimeSeconds() - trace.Moves[^1].Seconds - (4L * trace.Moves.Count);
        using var home = new ScratchHome(start);
        foreach (var folder in trace.Folders)
            Directory.CreateDirectory(home.Root + folder);

        List<Example> examples = [];
        double reached = 0, wrong = 0, asked = 0;
        foreach (var move in trace.Moves)
        {
            var path = PathText.Tidy(home.Root + move.Path);
            home.Now = Math.Max(home.Now + 1, start + move.Seconds);
            home.Here = move.From is null ? home.Here : PathText.Tidy(home.Root + move.From);
            if (move.Words != "")
            {
                examples.Add(Example.Of(home.Rank(move.Words, Listed), path));
                var answer = home.Jump(move.Words);
                var isOffered = answer?.Choices?.Take(ChoicesRead).Contains(path) == true;
                var isWrong = answer?.Path is not null && answer.Path != path;
                reached += isOffered || answer?.Path == path ? 1 : 0;
                wrong += isWrong ? 1 : 0;
                asked += answer?.Choices is null ? 0 : 1;
                if (isOffered)
                    home.Choose(move.Words, path);
                if (isWrong)
                    home.Visit(answer!.Path!);
                home.Now += answer?.Path == path ? 0 : SecondsToNotice;
            }

            home.Visit(path);
        }

        return new Replay(new Figures(reached / examples.Count, wrong / examples.Count, asked / examples.Count), examples.FindAll(example => example.IsRanked));
    }
}
