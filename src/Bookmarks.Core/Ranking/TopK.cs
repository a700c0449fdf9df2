namespace Bookmarks.Core;

/// <summary>Keeps the best few of a stream without sorting it. Equal scores are ordered by path.</summary>
/// <param name="margin">A candidate that is this far behind the best is dropped.</param>
internal sealed class TopK(int limit, double margin, double floor = double.NegativeInfinity)
{
    private static readonly Comparer<Candidate> WorstFirst = Comparer<Candidate>.Create((a, b) => Compare(b, a));

    private readonly PriorityQueue<Candidate, Candidate> _kept = new(WorstFirst);

    /// <summary>A score below this cannot get in.</summary>
    public double Floor { get; private set; } = floor;

    public double BestScore { get; private set; } = double.NegativeInfinity;

    public int Count => _kept.Count;

    public static int Compare(Candidate a, Candidate b) =>
        b.Score.CompareTo(a.Score) is var order and not 0 ? order : string.CompareOrdinal(a.Path, b.Path);

    public void Add(Candidate? candidate)
    {
        if (candidate is null || candidate.Score < Floor)
            return;

        if (_kept.Count < limit)
            _kept.Enqueue(candidate, candidate);
        else
            _kept.EnqueueDequeue(candidate, candidate);
        BestScore = Math.Max(BestScore, candidate.Score);
        Floor = Math.Max(Floor, BestScore - margin);
        if (_kept.Count == limit)
            Floor = Math.Max(Floor, _kept.Peek().Score);
    }

    public List<Candidate> ToList()
    {
        List<Candidate> best = [.. _kept.UnorderedItems.Select(item => item.Element).Where(candidate => candidate.Score >= Floor)];
        best.Sort(Compare);
        return best;
    }
}
