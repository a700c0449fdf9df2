using System.Runtime.CompilerServices;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Makes an absolute pattern cover the place that its symlinks lead to as well. Guarded by the memory lock.</summary>
internal sealed class LinkedExclusions(DiskProbe disk, TimeProvider clock)
{
    /// <summary>A link may be made or changed while the config stays the same.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(1);

    private readonly ConditionalWeakTable<Settings, Resolved> _resolved = [];

    public Settings Of(Settings settings)
    {
        if (!settings.Excludes)
            return settings;
        if (_resolved.TryGetValue(settings, out var last) && clock.GetElapsedTime(last.At) < Lifetime)
            return last.Settings;

        // A target stays excluded while its disk is away and the link leads nowhere.
        var known = last?.Settings ?? settings;
        var targets = settings.Patterns.Where(PathText.IsAbsolute).SelectMany(Targets).Except(known.Patterns).ToList();
        var current = targets.Count == 0 ? known : known.AlsoExcluding(targets);
        _resolved.AddOrUpdate(settings, new Resolved(current, clock.GetTimestamp()));
        return current;
    }

    /// <summary>The pattern with the links resolved in its longest part that exists, in both spellings of home.</summary>
    private IEnumerable<string> Targets(string pattern)
    {
        var tidy = PathText.Tidy(pattern);
        if (PathText.SelfAndAncestors(tidy).FirstOrDefault(path => disk.Check(path) == Presence.Directory) is not { } existing)
            return [];

        var real = PathText.Rebase(tidy, existing, disk.RealPath(existing));
        return new[] { real, disk.HomeSpellings?.Canonical(real) ?? real }.Where(target => target != tidy);
    }

    private sealed record Resolved(Settings Settings, long At);
}
