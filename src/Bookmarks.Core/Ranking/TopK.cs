namespace Bookmarks.Core;

/// <summary>Keeps the best few of a stream without sorting it. Equal scores are ordered by path.</summary>
internal sealed class TopK(int limit)
{
    private static readonly Comparer<Candidate> WorstFirst = Comparer<Candidate>.Create((a, b) => Compare(b, a));

    private readonly PriorityQueue<Candidate, Candidate> _kept = new(WorstFirst);

    /// <summary>A score below this cannot get in.</summary>
    public double Floor { get; private set; } = double.NegativeInfinity;

    public static int Compare(Candidate a, Candidate b) =>
        b.Score.CompareTo(a.Score) is var order and not 0 ? order : string.CompareOrdinal(a.Path, b.Path);

    public bool Admits(double score, string path) =>
        score > Floor || (score == Floor && string.CompareOrdinal(path, _kept.Peek().Path) < 0);

    public void Add(Candidate candidate)
    {
        if (_kept.Count < limit)
            _kept.Enqueue(candidate, candidate);
        else
            _kept.EnqueueDequeue(candidate, candidate);
        if (_kept.Count == limit)
            Floor = _kept.Peek().Score;
    }

    public List<Candidate> ToList()
    {
        var best = new List<Candidate>(_kept.Count);
        foreach (var (candidate, _) in _kept.UnorderedItems)
            best.Add(candidate);
        best.Sort(Compare);
        return best;
    }
}
