using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Runs walks for callers that cannot wait long, and keeps later ones away from where one got stuck. Thread-safe.</summary>
internal sealed class Walker(TimeProvider clock)
{
    private const int MostStuckWalks = 8;
    private const int GlanceMilliseconds = 10;

    private static readonly TimeSpan StuckAfter = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan MountsLast = TimeSpan.FromSeconds(2);

    /// <summary>Held for the whole of a sweep, since all sweeps share one mark in each folder.</summary>
    private readonly Lock _sweeping = new();

    /// <summary>Held while <see cref="_abandoned"/> is replaced. Reading it needs no lock.</summary>
    private readonly Lock _abandoning = new();

    private volatile (Walk Walk, Task Done)[] _abandoned = [];
    private volatile MountsRead? _mounts;
    private volatile bool _isSweeping;

    public bool IsSweeping => _isSweeping;
    public ForeignMounts Mounts
    {
        get
        {
            var last = _mounts;
            if (last is null || clock.GetElapsedTime(last.At) >= MountsLast)
                _mounts = last = new MountsRead(ForeignMounts.Read(), clock.GetTimestamp());
            return last.Mounts;
        }
    }

    public Walk Plan(FolderTree tree, Marks marks, IReadOnlyList<Start> starts, Allowance allowance) => new(tree, marks, starts, allowance, Mounts, Hangs);

    /// <summary>Walks for at most that long. What it has found by then is in the tree.</summary>
    /// <param name="waitsForOthers">Whether to spend that time waiting for another request's sweep, instead of giving up at once.</param>
    /// <returns>Whether it went everywhere.</returns>
    public bool Sweep(FolderTree tree, IReadOnlyList<Start> starts, Allowance allowance, TimeSpan time, bool waitsForOthers)
    {
        var began = clock.GetTimestamp();
        bool HasTime() => clock.GetElapsedTime(began) < time;

        if (!HasTime() || !_sweeping.TryEnter(waitsForOthers ? time : TimeSpan.Zero))
            return false;
        try
        {
            _isSweeping = true;
            lock (_abandoning)
                _abandoned = Array.FindAll(_abandoned, earlier => !earlier.Done.IsCompleted);
            while (HasTime() && _abandoned.Length < MostStuckWalks)
            {
                var walk = Plan(tree, tree.Sweeps, starts, allowance);
                var done = WalkingThread.Start(walk.Go, isUrgent: true);
                if (Await(walk, done, HasTime))
                    return walk.CutOff is null;
                Abandon(walk, done);
            }

            return false;
        }
        finally
        {
            _isSweeping = false;
            _sweeping.Exit();
        }
    }

    public void Abandon(Walk walk, Task done)
    {
        walk.Cancel();
        lock (_abandoning)
            _abandoned = [.. _abandoned, (walk, done)];
    }

    public bool Hangs(string path)
    {
        foreach (var (walk, _) in _abandoned)
        {
            if (walk.Touching is { } stuck && PathText.IsWithin(path, stuck))
                return true;
        }

        return false;
    }

    /// <returns>False if the time ran out or the walk got stuck.</returns>
    private bool Await(Walk walk, Task done, Func<bool> hasTime)
    {
        string? touching = null;
        var since = clock.GetTimestamp();
        while (Task.WaitAny([done], GlanceMilliseconds) < 0)
        {
            if (touching is null || !ReferenceEquals(touching, walk.Touching))
                (touching, since) = (walk.Touching, clock.GetTimestamp());
            if (!hasTime() || clock.GetElapsedTime(since) >= StuckAfter)
                return false;
        }

        done.GetAwaiter().GetResult();
        return true;
    }

    private sealed record MountsRead(ForeignMounts Mounts, long At);
}
