using System.Text.Json.Serialization;

namespace Bookmarks.Core;

/// <summary>A jump whose outcome is not known yet: the user may stay, or leave for another match. <see cref="Learner"/> lists its states.</summary>
/// <param name="Passed">The matches that repeats of this jump have already left behind, first to last.</param>
public sealed record PendingJump(NavigationEvent Jump, IReadOnlyList<string> Passed, bool Arrived)
{
    /// <summary>When the user left the destination's tree: back, up, or for another match. Null while they are still in it.</summary>
    public long? Left { get; init; }

    /// <summary>The other match that they went to.</summary>
    public string? Hint { get; init; }

    /// <summary>Whether the visit has been added to the directory's weight.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsCredited { get; init; }

    /// <summary>Whether the jump, or the user's leaving, came only a moment before that time.</summary>
    public bool IsFresh(long time)
    {
        var hasGoneBack = Left is not null && Hint is null;
        return Math.Abs(time - (Left ?? Jump.Time)) <= (hasGoneBack ? Weights.AfterGoingBackSeconds : Weights.AtOnceSeconds);
    }

    /// <summary>Whether, by that time, the user has been there for more than a moment.</summary>
    public bool HasStayed(long time) => Math.Abs((Left ?? time) - Jump.Time) > Weights.AtOnceSeconds;
}
