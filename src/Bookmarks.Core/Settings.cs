namespace Bookmarks.Core;

/// <summary>When a jump asks, if there is somebody to ask.</summary>
public enum AskWhen
{
    Unsure,

    /// <summary>Also when two well-known places are nearly level.</summary>
    Close,

    Never,
}

/// <summary>What the config file says.</summary>
public sealed record Settings
{
    public static Settings Default { get; } = new();

    public Exclusions Exclude { get; private init; } = new([]);

    public bool Excludes => Patterns.Count > 0;

    public IReadOnlyList<string> Roots { get; init; } = [];

    public bool Discover { get; init; } = true;

    public bool ResolveSymlinks { get; init; }

    public bool Echo { get; init; }

    public AskWhen Ask { get; init; }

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
