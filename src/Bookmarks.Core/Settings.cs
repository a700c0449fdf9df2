namespace Bookmarks.Core;

/// <summary>What the config file says.</summary>
public sealed record Settings
{
    /// <summary>The thresholds that ask = "unsure" and ask = "close" stand for. "never" is 0.</summary>
    public const double UsualThreshold = 0.63;

    public const double CloseThreshold = 0.8;

    public static Settings Default { get; } = new();

    public Exclusions Exclude { get; private init; } = new([]);

    public bool Excludes => Patterns.Count > 0;

    public IReadOnlyList<string> Roots { get; init; } = [];

    public bool Discover { get; init; } = true;

    public bool ResolveSymlinks { get; init; }

    public bool Echo { get; init; }

    /// <summary>A jump asks if the chance of its best match is below this, and there is somebody to ask.</summary>
    public double Threshold { get; init; } = UsualThreshold;

    public bool NeverAsks => Threshold == 0;

    public bool Daemon { get; init; } = true;

    /// <summary>How long an unused daemon stays; 0 for ever.</summary>
    public int DaemonIdleSeconds { get; init; } = 600;

    public IReadOnlyList<string> Patterns { get; private init; } = [];

    private Func<string, bool>? IgnoresCase { get; init; }

    /// <exception cref="BookmarksException">A pattern is not valid.</exception>
    public Settings Excluding(IReadOnlyList<string> patterns, Func<string, bool>? ignoresCase = null) =>
        this with { Patterns = patterns, IgnoresCase = ignoresCase, Exclude = new Exclusions(patterns, ignoresCase) };

    /// <summary>Whether discovery would find the same folders under both.</summary>
    public bool DiscoversLike(Settings other) => Roots.SequenceEqual(other.Roots) && Patterns.SequenceEqual(other.Patterns);

    public Settings AlsoExcluding(IEnumerable<string> patterns) => Excluding([.. Patterns.Union(patterns)], IgnoresCase);

    public Settings AlsoExcluding(Settings other) => other.Excludes ? Excluding([.. Patterns.Union(other.Patterns)], other.IgnoresCase) : this;
}
