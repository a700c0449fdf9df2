namespace Bookmarks.Core;

/// <summary>
/// Applies moves to a history. A jump opens a <see cref="PendingJump"/> in its shell, and what the shell does next decides its lesson.
/// <code>
/// The next move goes        State of the landing        If it ends in that state
/// to the destination        Arrived                     accepted, once the user has stayed
/// below it                  no change
/// back, or up               Left                        accepted if the user had stayed; else nothing
/// to another match          Left, with a Hint           a hint; several in a row are a correction
/// by the same words again   a new one, with Passed      a correction if the user stays; else nothing
/// anywhere else             it ends
/// </code>
/// For example, "j api" opens a landing at a/api, and the visit makes it Arrived. A minute later, "cd ../../b/api" sets its Hint.
/// Eight seconds after that it ends, with one hint for b/api, so the next "j api" asks.
/// </summary>
public sealed class Learner(History history)
{
    /// <summary>Clocks differ by less than this without one of them being wrong.</summary>
    private const long ClockSlackSeconds = 86_400;

    /// <summary>A shell that has not left a landing for this long has probably been closed.</summary>
    private const long LongestLandingSeconds = 86_400;

    private readonly HashSet<string> _withPendingJump = [.. history.Sessions.Where(pair => pair.Value.PendingJump is not null).Select(pair => pair.Key)];
    /// <param name="present">The real time, which a move may lie before.</param>
    public void Apply(NavigationEvent navigation, long present)
    {
        ExpirePendingJumps(Math.Min(navigation.Time, present), present);
        var session = history.Touch(navigation.Session);
        if (session.PendingJump is { Left: not null } waiting && !waiting.IsFresh(navigation.Time))
            Close(session, navigation.Time, present);
        session.LastActive = navigation.Time;
        if (navigation.From != "")
            session.Arrive(navigation.From);

        switch (navigation.Kind)
        {
            case NavigationKind.Visit:
                navigation = navigation with { From = session.Trail.ElementAtOrDefault(session.Position) ?? "" };
                Visit(session, navigation, present);
                break;
            case NavigationKind.Step:
                session.Heading = int.TryParse(navigation.Query, out var steps) ? session.Position + steps : null;
                break;
            case NavigationKind.Again when session.PendingJump is { } left:
                // The repeat is typed at the last landing, but its lesson holds where the first jump was typed.
                var again = navigation with { Checkout = left.Jump.Checkout };
                session.PendingJump = new PendingJump(again, left.Passed.Contains(navigation.Path) ? [] : [.. left.Passed, left.Jump.Path], Arrived: false);
                break;
            case NavigationKind.Pick:
                Pick(session, navigation, present);
                break;
            case NavigationKind.Substitute:
                Close(session, navigation.Time, present);
                UpdateHabit(navigation, (habit, now) => habit.StandIn(navigation, now));
                break;
            default:
                Jump(session, navigation, present);
                break;
        }

        if (session.PendingJump is not null)
            _withPendingJump.Add(navigation.Session);
        history.Remember(navigation);
    }

    /// <summary>Drops what has been learnt of a query, and what its jumps of a moment ago would still teach.</summary>
    /// <returns>False if there was nothing.</returns>
    public bool Unlearn(Query query)
    {
        var undecided = _withPendingJump.Where(name => history.Sessions.GetValueOrDefault(name)?.PendingJump?.Jump.Query == query.Key).ToList();
        foreach (var name in undecided)
            history.Touch(name).PendingJump = null;

        var wasLearnt = history.Habits.ContainsKey(query.Key);
        history.SetHabit(query.Key, Habit.None);
        return wasLearnt || undecided.Count > 0;
    }

    /// <summary>Credits the landings that their users have stayed at by this time, and ends those that can teach no more.</summary>
    private void ExpirePendingJumps(long time, long present)
    {
        foreach (var name in _withPendingJump)
        {
            var pending = history.Sessions.GetValueOrDefault(name)?.PendingJump;
            if (pending is null)
                _withPendingJump.Remove(name);
            else if (time - pending.Jump.Time > LongestLandingSeconds || (time > pending.Left && !pending.IsFresh(time)))
                Close(history.Touch(name), time, present);
            else if (pending is { Arrived: true, Left: null, IsCredited: false } && time - pending.Jump.Time > Weights.AtOnceSeconds)
                history.Touch(name).PendingJump = Credit(pending, present);
        }
    }

    private void Visit(Session session, NavigationEvent navigation, long present)
    {
        session.Arrive(navigation.Path);
        var arrives = session.PendingJump is { Arrived: false } pending && pending.Jump.Path == navigation.Path;
        if (arrives)
            session.PendingJump = session.PendingJump! with { Arrived = true };
        else
            MoveOn(session, navigation, present);

        history.VisitCount++;
        var time = BelievedTime(navigation, present);
        var usage = history.Index.UsageOf(navigation.Path);
        usage = usage with { Visits = usage.Visits + 1, LastVisit = Math.Max(time, Math.Min(usage.LastVisit, present)) };
        history.SetUsage(navigation.Path, arrives ? usage : usage.Earn(new Moment(history.VisitCount, time), present));
    }

    /// <summary>Keeps a landing open for as long as the next move may still tell what the user made of it.</summary>
    private void MoveOn(Session session, NavigationEvent visit, long present)
    {
        if (session.PendingJump is not { } pending)
            return;

        var jump = pending.Jump;
        var isOpen = pending is { Arrived: true, Hint: null };
        var isBackOrUp = visit.Path == jump.From || (PathText.IsBelow(jump.Path, visit.Path) && pending.HasStayed(visit.Time));
        if (isOpen && !pending.HasStayed(visit.Time) && HabitUpdater.IsPassingThrough(pending, visit.Path) && visit.Path != jump.From)
            session.PendingJump = null;
        else if (isOpen && pending.Left is null && visit.Path != jump.Path && isBackOrUp)
            session.PendingJump = pending with { Left = visit.Time };
        else if (pending.Arrived && (isOpen ? PathText.IsWithin(visit.Path, jump.Path) : visit.Path == jump.Path))
            session.PendingJump = pending with { Left = null, Hint = null };
        else if (isOpen && HabitUpdater.IsOtherMatch(pending, visit.Path, visit.Time))
            session.PendingJump = pending with { Left = visit.Time, Hint = visit.Path };
        else
            Close(session, visit.Time, present);
    }

    private void Jump(Session session, NavigationEvent jump, long present)
    {
        var earlier = session.PendingJump?.Jump;
        var isLateRepeat = jump.From == jump.Path && earlier?.Path == jump.Path && earlier.Query == jump.Query;
        Close(session, jump.Time, present, jump.Path);
        if (isLateRepeat)
            UpdateHabit(jump, (habit, now) => habit.Doubt(jump, now));
        session.PendingJump = new PendingJump(jump, [], Arrived: false);
    }

    private void Pick(Session session, NavigationEvent pick, long present)
    {
        var isCorrection = session.PendingJump is { } pending && pending.Jump.Query == pick.Query && pending.Jump.Path != pick.Path;
        IReadOnlyList<string> rejected = isCorrection ? [.. session.PendingJump!.Passed, session.PendingJump.Jump.Path] : [];

        // A correction holds where the jump was typed, and not only in the checkout that it wrongly led to.
        var isAtLanding = isCorrection && PathText.IsWithin(pick.From, session.PendingJump!.Jump.Path);
        var origin = isAtLanding ? pick with { Checkout = session.PendingJump!.Jump.Checkout } : pick;
        if (isCorrection)
            session.PendingJump = null;
        Close(session, pick.Time, present, pick.Path);
        UpdateHabit(pick, (habit, now) => HabitUpdater.Correct(habit, origin, pick.Path, rejected, now));
    }

    /// <param name="next">Where another jump is about to go.</param>
    private void Close(Session session, long time, long present, string? next = null)
    {
        if (session.PendingJump is not { } pending)
            return;

        session.PendingJump = null;
        if (pending is { Arrived: true, Hint: null } && next is not null && HabitUpdater.IsOtherMatch(pending, next, time))
            pending = pending with { Left = pending.Left ?? time, Hint = next };
        if (pending is { Arrived: true, Hint: null, IsCredited: false })
            Credit(pending, present);
        UpdateHabit(pending.Jump, (habit, now) => HabitUpdater.Apply(habit, pending, now with { Time = time }));
    }

    private PendingJump Credit(PendingJump pending, long present)
    {
        var usage = history.Index.UsageOf(pending.Jump.Path);
        var moment = new Moment(history.VisitCount, Math.Min(pending.Jump.Time, usage.LastVisit));
        history.SetUsage(pending.Jump.Path, usage.Earn(moment, present));
        return pending with { IsCredited = true };
    }

    private void UpdateHabit(NavigationEvent jump, Func<Habit, Moment, Habit> update)
    {
        var before = history.Habits.GetValueOrDefault(jump.Query, Habit.None);
        if (jump.Query != "" && update(before, new Moment(history.VisitCount, jump.Time)) is var after && after != before)
            history.SetHabit(jump.Query, after);
    }

    /// <summary>One visit dated far ahead would fade all that its folder has earned. It is believed only if the one before was too.</summary>
    private long BelievedTime(NavigationEvent visit, long present)
    {
        var horizon = present + ClockSlackSeconds;
        var isBelieved = visit.Time <= horizon || history.Recent.Visits().FirstOrDefault(earlier => earlier.Path != visit.Path)?.Time > horizon;
        return isBelieved ? visit.Time : present;
    }
}
