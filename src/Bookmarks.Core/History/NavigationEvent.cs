using System.Text.Json.Serialization;

namespace Bookmarks.Core;

/// <summary>The values are the letters that stand in the journal and the database.</summary>
public enum NavigationKind
{
    /// <summary>A shell arrived in a directory.</summary>
    Visit = 'v',

    /// <summary>A shell ran its first command in the directory that it was opened in.</summary>
    Opened = 'o',

    /// <summary>The ranking answered a query.</summary>
    Jump = 'j',

    /// <summary>The same query again, at once, which went on to the next match. Only released shims and ask = "never" do that.</summary>
    Again = 'a',

    /// <summary>A jump that teaches nothing, but can be repeated: to a child, to the current directory, or to a runner-up because the winner is missing.</summary>
    [JsonStringEnumMemberName("StandIn")]
    Neutral = 's',

    /// <summary>The user chose a directory, in the picker or in answer to a question.</summary>
    Pick = 'p',

    /// <summary>The same, while the usual destination of the words was missing.</summary>
    Substitute = 'u',

    /// <summary>A jump back or forward along the shell's trail.</summary>
    Step = 'b',
}

/// <summary>One thing that happened in a shell. The history is the sum of these events.</summary>
/// <param name="Time">Unix seconds.</param>
/// <param name="Query">The journal's last field. For a jump or a choice it holds the words; see <see cref="ConfigPath"/> and <see cref="Steps"/> for the rest.</param>
/// <param name="From">The directory that the shell was in; empty if unknown.</param>
public sealed record NavigationEvent(NavigationKind Kind, long Time, string Session, string From, string Path, string Query = "")
{
    /// <summary>The shim could not tell the time, so the journal has estimated it.</summary>
    [JsonIgnore]
    public bool IsUndated { get; init; }

    /// <summary>Of two events of one session with the same token, only the first counts.</summary>
    [JsonIgnore]
    public string? Token { get; init; }

    /// <summary>For a visit or an opening: the shell's config file, as the shim wrote it; null if it named none.</summary>
    public string? ConfigPath() => Kind is NavigationKind.Visit or NavigationKind.Opened && Query != "" ? Query : null;

    /// <summary>For a step: how far it goes along the shell's trail, negative for back.</summary>
    public int? Steps() => Kind == NavigationKind.Step && int.TryParse(Query, out var steps) ? steps : null;
}
