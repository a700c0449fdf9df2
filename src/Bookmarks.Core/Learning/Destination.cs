using System.Text.Json.Serialization;

namespace Bookmarks.Core;

/// <summary>How much speaks for a place: in all, and from where the words are being typed.</summary>
public readonly record struct Evidence(double Anywhere, double Here, bool IsLatest, bool IsChosen)
{
    public static Evidence operator +(Evidence a, Evidence b) => new(a.Anywhere + b.Anywhere, a.Here + b.Here, a.IsLatest || b.IsLatest, a.IsChosen || b.IsChosen);
}

/// <summary>The evidence that some words mean one place, when they are typed within one scope.</summary>
/// <param name="Levels">How far above the path the scope is: the folder that holds both the path and where the words were typed. 0 for everywhere.</param>
public sealed record Destination(string Path, double Weight, int Levels = 0)
{
    /// <summary>Some of the evidence is a choice, and the words have led nowhere else since.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsChosen { get; init; }

    /// <summary>Empty for everywhere.</summary>
    public string Scope() => Levels == 0 ? "" : PathText.SelfAndAncestors(Path).ElementAtOrDefault(Levels) ?? "";

    /// <param name="typedIn">Empty if that is not known.</param>
    public static int LevelsOf(string path, string typedIn) => typedIn == "" ? 0 : Math.Max(1, PathText.LevelsUpToShared(path, typedIn));

    public bool HoldsIn(string folder) => Scope() is var scope && (scope == "" || PathText.IsWithin(folder, scope));
}
