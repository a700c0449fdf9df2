namespace Bookmarks.PowerShell;

/// <summary>A command to define, as bm writes it into the script: "KIND NAME VERB".</summary>
/// <param name="Kind">One of the constants here, which say what happens if the name is taken.</param>
/// <param name="Verb">The command of bm that it runs, with any flags.</param>
internal sealed record CommandRow(string Kind, string Name, string Verb)
{
    /// <summary>Takes the name, and tells the user.</summary>
    public const string Main = "main";

    /// <summary>Leaves the name to its owner.</summary>
    public const string WhereFree = "free";

    /// <summary>Takes the name, and again at the first prompt.</summary>
    public const string Forced = "forced";

    /// <summary>Takes the name. It is there for people's own aliases, so help does not list it.</summary>
    public const string Unlisted = "unlisted";
}
