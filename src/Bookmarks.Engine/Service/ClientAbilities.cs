using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>What the caller of a jump can do with the answer. It is read from the request once, here.</summary>
internal sealed record ClientAbilities
{
    /// <summary>From this version on, a shim reads the answers "fail" and "run".</summary>
    private const int ReadsFailuresFrom = 2;

    /// <summary>It can put a question to the user.</summary>
    public bool Asks { get; private init; }

    /// <summary>A shim that asks the daemon itself. It leaves to bm all that is more than a cd and a message.</summary>
    public bool IsDirect { get; private init; }

    /// <summary>The jump is typed in a shell, or previewed there.</summary>
    public bool IsShim { get; private init; }

    /// <summary>A shim of release 1.2 or earlier.</summary>
    public bool IsReleasedShim { get; private init; }

    public bool ReadsFailures { get; private init; }

    /// <summary>bm creates a directory itself, so that the user's umask applies.</summary>
    public bool CreatesDirectories { get; private init; }

    /// <summary>It may be following a cd that failed, without saying so. Only an obvious answer is safe then.</summary>
    public bool MayHideCd { get; private init; }

    public static ClientAbilities OfJump(JumpRequest request) => new()
    {
        Asks = request.Ask,
        IsShim = request.Shim is not null,
        IsReleasedShim = request.Shim < JumpRequest.CurrentShim,
        CreatesDirectories = request.Client is not null,
    };

    public static ClientAbilities OfPreview(JumpRequest request) =>
        new() { Asks = true, IsShim = true, IsReleasedShim = (request.Shim ?? 1) < JumpRequest.CurrentShim };

    public static ClientAbilities OfShellJump(JumpRequest request) => OfPreview(request) with
    {
        Asks = false,
        IsDirect = true,
        ReadsFailures = request.Shim >= ReadsFailuresFrom,
        MayHideCd = LegacyShims.MayFollowFailedCd(request),
    };
}
