using System.Text.Json.Serialization;

namespace Bookmarks.Core;

/// <summary>A jump whose worth is not known yet: the user may stay, or leave for another match.</summary>
/// <param name="Passed">The matches that repeats of this jump have already left behind, first to last.</param>
public sealed record PendingJump(NavigationEvent Jump, IReadOnlyList<string> Passed, bool Arrived)
{
    /// <summary>When the user left its tree: back, up, or for another match. Null while they are still in it.</summary>
    public long? Left { get; init; }

    /// <summary>The other match that they went to.</summary>
    public string? Hint { get; init; }

    /// <summary>Whether the visit has been added to the directory's weight.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsCredited { get; init; }

    /// <summary>Whether the jump, or the move away from it, was made only a moment before that time.</summary>
    public bool IsFresh(long time)
    {
        var hasRetreated = Left is not null && Hint is null;
        return Math.Abs(time - (Left ?? Jump.Time)) <= (hasRetreated ? Weights.RetreatSeconds : Weights.AtOnceSeconds);
    }

    /// <summary>Whether, by that time, the user has been there for more than a moment.</summary>
    public bool HasStayed(long time) => Math.Abs((Left ?? time) - Jump.Time) > Weights.AtOnceSeconds;
}

/// <summary>What is remembered of one shell.</summary>
public sealed class Session
{
    private const int LongestTrail = 100;

    /// <summary>The directories that back and forward walk through, oldest first.</summary>
    public List<string> Trail { get; set; } = [];

    public int Position { get; set; } = -1;

    /// <summary>The place in the trail that a back or forward jump is on its way to.</summary>
    public int? Heading { get; set; }

    [JsonPropertyName("landing")]
    public PendingJump? PendingJump { get; set; }

    public long LastActive { get; set; }

    /// <summary>The config files that its requests have named. They govern those of its moves that name none.</summary>
    public List<string>? Configs { get; set; }

    /// <summary>Every directory that it mentions.</summary>
    public IEnumerable<string> Paths() => PendingJump is null
        ? Trail
        : [.. Trail, PendingJump.Jump.From, PendingJump.Jump.Path, PendingJump.Hint ?? PendingJump.Jump.Path, .. PendingJump.Passed];

    public Session Copy() => new() { Trail = [.. Trail], Position = Position, Heading = Heading, PendingJump = PendingJump, LastActive = LastActive };

    /// <summary>The trail as it will be once the shell is known to be in this directory.</summary>
    public Session At(string path)
    {
        var copy = Copy();
        copy.Arrive(path);
        return copy;
    }

    public void Arrive(string path)
    {
        if (Heading is { } heading && Trail.ElementAtOrDefault(heading) == path)
        {
            (Position, Heading) = (heading, null);
        }
        else if (Position < 0 || Trail[Position] != path)
        {
            Trail.RemoveRange(Position + 1, Trail.Count - Position - 1);
            Trail.Add(path);
            if (Trail.Count > LongestTrail)
                Trail.RemoveAt(0);
            (Position, Heading) = (Trail.Count - 1, null);
        }
    }

    /// <summary>Renames directories in the trail, and drops those that the function maps to null.</summary>
    public void Rewrite(Func<string, string?> map)
    {
        Position -= Trail.Take(Position + 1).Count(path => map(path) is null);
        Trail = [.. Trail.Select(map).OfType<string>()];
        Heading = null;
        PendingJump = null;
    }
}
