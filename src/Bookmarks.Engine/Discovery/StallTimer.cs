namespace Bookmarks.Engine;

/// <summary>Measures, by polling, how long a scan has been inside one file-system call. One caller at a time.</summary>
internal sealed class StallTimer(Scan scan, TimeProvider clock)
{
    private string? _blockedOn;
    private long _since;

    /// <summary>The time since the first poll that saw the current call.</summary>
    public TimeSpan Poll()
    {
        // Compare references: a later call about the same path has another string.
        var blockedOn = scan.BlockedOn;
        if (blockedOn is not null && ReferenceEquals(blockedOn, _blockedOn))
            return clock.GetElapsedTime(_since);

        (_blockedOn, _since) = (blockedOn, clock.GetTimestamp());
        return TimeSpan.Zero;
    }
}
