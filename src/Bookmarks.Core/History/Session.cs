using System.Text.Json.Serialization;

namespace Bookmarks.Core;

/// <summary>A shell's latest visit, and the weight of its folder before it. That is put back if the shell leaves at once.</summary>
public sealed record Stay(Moment Began, double WeightBefore, Moment WeighedBefore, long PassesBefore);

/// <summary>What is remembered of one shell.</summary>
public sealed class Session
{
    private const int LongestTrail = 100;
    private const int MostTokens = 16;

    /// <summary>The directories that back and forward go through, oldest first.</summary>
    public List<string> Trail { get; set; } = [];

    public int Position { get; set; } = -1;

    /// <summary>The index in the trail to which a back or forward jump is going; null if none is.</summary>
    public int? Heading { get; set; }

    [JsonPropertyName("landing")]
    public PendingJump? PendingJump { get; set; }

    public Stay? Stay { get; set; }

    public long LastActive { get; set; }

    /// <summary>The config files that the shell's requests have named. They apply to those of its visits that name none.</summary>
    public List<string>? Configs { get; set; }

    /// <summary>The tokens of its latest events, so that an event that is delivered twice counts once.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<string>? Tokens { get; set; }

    /// <summary>Where the shell is; empty if that is not known.</summary>
    public string Current() => Trail.ElementAtOrDefault(Position) ?? "";

    public bool HasSeen(string? token) => token is not null && Tokens?.Contains(token) == true;

    public void Note(string? token) => Tokens = token is null ? Tokens : [.. (Tokens ?? []).TakeLast(MostTokens - 1), token];

    /// <summary>Every directory that it mentions.</summary>
    public IEnumerable<string> Paths() => PendingJump is null
        ? Trail
        : [.. Trail, PendingJump.Jump.From, PendingJump.Jump.Path, PendingJump.TypedIn(), .. PendingJump.Passed];

    public Session Copy() =>
        new() { Trail = [.. Trail], Position = Position, Heading = Heading, PendingJump = PendingJump, Stay = Stay, LastActive = LastActive };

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
