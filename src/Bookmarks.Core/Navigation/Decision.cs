namespace Bookmarks.Core;

/// <summary>What a jump is to do. It is only a value: nothing has been recorded or changed yet.</summary>
public abstract record Decision
{
    private Decision()
    {
    }

    /// <summary>Where the jump goes if nobody is asked and no folder has moved; null if it fails.</summary>
    public Go? Lead() => this switch
    {
        Ask ask => ask.Otherwise.Lead(),
        Missing missing => missing.Otherwise.Lead(),
        _ => this as Go,
    };

    public sealed record Go(string Path) : Decision
    {
        /// <summary>It is not the obvious reading of the words, so the user is told where they went.</summary>
        public bool Announce { get; init; }

        /// <summary>Printed after the destination: why it goes there, or how to reach the other place.</summary>
        public string? Because { get; init; }

        /// <summary>The directory has to be created first.</summary>
        public bool Create { get; init; }

        /// <summary>What history should remember of this jump, if anything.</summary>
        public NavigationEvent? Event { get; init; }
    }

    /// <param name="Choices">Best first.</param>
    /// <param name="Words">What the question is about.</param>
    /// <param name="Otherwise">A <see cref="Go"/> or a <see cref="Fail"/>, for when there is nobody to ask.</param>
    /// <param name="News">What the user must hear first, such as that a folder is gone.</param>
    public sealed record Ask(IReadOnlyList<string> Choices, string Words, Decision Otherwise, string? News = null) : Decision
    {
        public string Because => $"{(News is null ? "" : News + ". ")}Which {Words}?";
    }

    public sealed record Fail(string Message) : Decision;

    /// <summary>A shim that asks the daemon itself cannot carry this jump out, and must run bm.</summary>
    public sealed record NeedsBm : Decision;

    /// <summary>The folder that the words lead to is not there. Only the engine can find out whether it has moved.</summary>
    /// <param name="Intended">The jump as it would have been. Its path is at or below the folder.</param>
    /// <param name="Otherwise">What to do if the folder has not moved.</param>
    public sealed record Missing(string Folder, Go Intended, Decision Otherwise) : Decision;
}
