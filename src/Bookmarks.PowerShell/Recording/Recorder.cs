using System.Management.Automation;

namespace Bookmarks.PowerShell;

/// <summary>Writes this shell's visits to the journal.</summary>
internal sealed class Recorder(Session session, Store store)
{
    /// <summary>Adds our handler to LocationChangedAction, which PowerShell calls after each change of location.</summary>
    /// <returns>Whether the handler was missing.</returns>
    public bool Hook()
    {
        var commands = session.Engine.InvokeCommand;
        var present = commands.LocationChangedAction;
        if (present is not null && Array.IndexOf(present.GetInvocationList(), session.Hook) >= 0 && session.Hook!.Target == this)
            return false;

        Unhook();
        EventHandler<LocationChangedEventArgs> hook = OnLocationChanged;
        session.Hook = hook;
        commands.LocationChangedAction += hook;
        return true;
    }

    public void Unhook() => session.Engine.InvokeCommand.LocationChangedAction -= session.Hook as EventHandler<LocationChangedEventArgs>;

    public void RecordVisit()
    {
        var here = session.Here;
        if (here == session.Last)
            return;

        var from = session.From;
        session.Arrive(here);
        Append(JournalRecord.Visit, from, here);
    }

    public void RecordOpening()
    {
        var opened = session.Opened;
        session.Opened = "";
        if (opened != "" && session.From != "")
            Append(JournalRecord.Opened, "", opened);
    }

    private void OnLocationChanged(object? sender, LocationChangedEventArgs change) => RecordVisit();

    private void Append(char kind, string from, string to)
    {
        var isPrivate = session.IsPrivate;
        session.From = isPrivate ? "" : to;
        if (isPrivate || store.Find() is not { } location)
            return;

        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        JournalRecord.Append(location.Store, JournalRecord.Encode(kind, now, session.Id, from, to, location.Config));
    }
}
