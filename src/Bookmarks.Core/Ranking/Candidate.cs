namespace Bookmarks.Core;

/// <summary>A directory that the words may mean.</summary>
/// <param name="Signals">Indexed by <see cref="Signal"/>.</param>
/// <param name="Usage">Its own use. Its signals may come from the use of another place, such as its twin.</param>
public sealed record Candidate(string Path, Match Match, double[] Signals, Usage Usage)
{
    public double Score { get; private init; } = ScoreOf(Signals);

    /// <summary>It was never visited, and is no bookmark.</summary>
    public bool IsNew => Usage.Visits == 0 && Signals[(int)Signal.Bookmarked] == 0;

    /// <summary>It was made up from another checkout's folder or found by a scan. If it is not there, it was never a place.</summary>
    internal bool IsSupposed { get; init; }

    /// <summary>Its entry in the tree, if a scan found it.</summary>
    internal Folder? Folder { get; init; }

    public static double ScoreOf(ReadOnlySpan<double> signals)
    {
        var weights = Weights.InUse;
        var score = 0.0;
        for (var i = 0; i < signals.Length; i++)
            score += signals[i] * weights[i];
        return score;
    }

    public double Part(ScorePart part) =>
        Weights.All.Where(weight => weight.Part == part).Sum(weight => Signals[(int)weight.Signal] * Weights.InUse[(int)weight.Signal]);

    public Candidate With(params ReadOnlySpan<(Signal Signal, double Value)> changes)
    {
        var signals = Signals.ToArray();
        foreach (var (signal, value) in changes)
            signals[(int)signal] = value;
        return WithSignals(signals);
    }

    internal Candidate WithSignals(double[] signals) => this with { Signals = signals, Score = ScoreOf(signals) };
}
