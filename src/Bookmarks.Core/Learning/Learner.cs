namespace Bookmarks.Core;

/// <summary>
/// Applies events to a history. A jump starts a <see cref="PendingJump"/> in its session, and the session's next events decide what
/// the jump's words learn. <see cref="HabitUpdater"/> computes that.
/// <code>
/// The next event goes       State of the pending jump   What is learnt if it ends in that state
/// to the destination        Arrived                     a landing
/// below the destination     no change
/// back, or up               Left                        a landing if the user had stayed; else nothing
/// to another match          Left, with a Hint           a hint; several in a row are a choice
/// by the same words again   a new one, with Passed      a choice if the user stays; else nothing
/// anywhere else             it ends
/// </code>
/// For example, "j api" goes to a/api, and the visit sets Arrived. A minute later, "cd ../../b/api" sets Left and Hint.
/// Eight seconds after that the pending jump ends with one hint for b/api, so the next "j api" asks.
/// </summary>
public sealed class Learner(History history)
{
    /// <summary>Two clocks may differ by this much without either being wrong.</summary>
    private const long ClockSlackSeconds = 86_400;

    /// <summary>A jump that is still pending after this long was probably made in a shell that has been closed.</summary>
    private const long LongestPendingSeconds = 86_400;

    private readonly HashSet<string> _withPendingJump = [.. history.Sessions.Where(pair => pair.Value.PendingJump is not null).Select(pair => pair.Key)];

    /// <param name="realTime">Unix seconds now. The event may be older, or dated ahead by a wrong clock.</param>
    public void Apply(NavigationEvent navigation, long realTime)
    {
        ExpirePendingJumps(Math.Min(navigation.Time, realTime), realTime);
        var session = history.Touch(navigation.Session);
        if (session.PendingJump is { Left: not null } waiting && !waiting.IsFresh(navigation.Time))
            EndPendingJump(session, navigation.Time, realTime);
        session.LastActive = navigation.Time;
        if (navigation.From != "")
            session.Arrive(navigation.From);

        switch (navigation.Kind)
        {
            case NavigationKind.Visit:
                navigation = navigation with { From = session.Trail.ElementAtOrDefault(session.Position) ?? "" };
                Visit(session, navigation, realTime);
                break;
            case NavigationKind.Step:
                session.Heading = session.Position + navigation.Steps();
                break;
            case NavigationKind.Again when session.PendingJump is { } left:
                // The repeat is typed at the last destination, but what it teaches applies where the first jump was typed.
                var again = navigation with { Checkout = left.Jump.Checkout };
                session.PendingJump = new PendingJump(again, left.Passed.Contains(navigation.Path) ? [] : [.. left.Passed, left.Jump.Path], Arrived: false);
                break;
            case NavigationKind.Pick:
                Pick(session, navigation, realTime);
                break;
            case NavigationKind.Substitute:
                EndPendingJump(session, navigation.Time, realTime);
                UpdateHabit(navigation, (habit, now) => habit.StandIn(navigation, now));
                break;
            default:
                Jump(session, navigation, realTime);
                break;
        }

        if (session.PendingJump is not null)
            _withPendingJump.Add(navigation.Session);
        history.Remember(navigation);
    }

    /// <summary>Drops the habit of a query, and its pending jumps.</summary>
    /// <returns>False if there was nothing.</returns>
    public bool Unlearn(Query query)
    {
        var waiting = _withPendingJump.Where(name => history.Sessions.GetValueOrDefault(name)?.PendingJump?.Jump.Query == query.Key).ToList();
        foreach (var name in waiting)
            history.Touch(name).PendingJump = null;

        var wasLearnt = history.Habits.ContainsKey(query.Key);
        history.SetHabit(query.Key, Habit.None);
        return wasLearnt || waiting.Count > 0;
    }

    /// <summary>Adds weight to the destinations that their users have stayed at by this time, and ends the pending jumps that can no longer change.</summary>
    private void ExpirePendingJumps(long time, long realTime)
    {
        foreach (var name in _withPendingJump)
        {
            var pending = history.Sessions.GetValueOrDefault(name)?.PendingJump;
            if (pending is null)
                _withPendingJump.Remove(name);
            else if (time - pending.Jump.Time > LongestPendingSeconds || (time > pending.Left && !pending.IsFresh(time)))
                EndPendingJump(history.Touch(name), time, realTime);
            else if (pending is { Arrived: true, Left: null, IsCredited: false } && time - pending.Jump.Time > Weights.AtOnceSeconds)
                history.Touch(name).PendingJump = Credit(pending, realTime);
        }
    }

    private void Visit(Session session, NavigationEvent navigation, long realTime)
    {
        session.Arrive(navigation.Path);
        var arrives = session.PendingJump is { Arrived: false } pending && pending.Jump.Path == navigation.Path;
        if (arrives)
            session.PendingJump = session.PendingJump! with { Arrived = true };
        else
            UpdatePendingJump(session, navigation, realTime);

        history.VisitCount++;
        var time = PlausibleTime(navigation, realTime);
        var usage = history.Index.UsageOf(navigation.Path);
        usage = usage with { Visits = usage.Visits + 1, LastVisit = Math.Max(time, Math.Min(usage.LastVisit, realTime)) };
        history.SetUsage(navigation.Path, arrives ? usage : usage.Earn(new Moment(history.VisitCount, time), realTime));
    }

    /// <summary>Handles a visit other than the arrival. The jump stays pending while later events could still change its outcome.</summary>
    private void UpdatePendingJump(Session session, NavigationEvent visit, long realTime)
    {
        if (session.PendingJump is not { } pending)
            return;

        var jump = pending.Jump;
        var isOpen = pending is { Arrived: true, Hint: null };
        var hasStayed = pending.HasStayed(visit.Time);
        var goesBack = visit.Path == jump.From;
        var goesUp = PathText.IsBelow(jump.Path, visit.Path);

        var passesThrough = isOpen && !hasStayed && !goesBack && HabitUpdater.IsPassingThrough(pending, visit.Path);
        var leaves = isOpen && pending.Left is null && visit.Path != jump.Path && (goesBack || (goesUp && hasStayed));
        var staysOrReturns = pending.Arrived && (isOpen ? PathText.IsWithin(visit.Path, jump.Path) : visit.Path == jump.Path);
        if (passesThrough)
            session.PendingJump = null;
        else if (leaves)
            session.PendingJump = pending with { Left = visit.Time };
        else if (staysOrReturns)
            session.PendingJump = pending with { Left = null, Hint = null };
        else if (isOpen && HabitUpdater.IsOtherMatch(pending, visit.Path, visit.Time))
            session.PendingJump = pending with { Left = visit.Time, Hint = visit.Path };
        else
            EndPendingJump(session, visit.Time, realTime);
    }

    private void Jump(Session session, NavigationEvent jump, long realTime)
    {
        var earlier = session.PendingJump?.Jump;
        var isLateRepeat = jump.From == jump.Path && earlier?.Path == jump.Path && earlier.Query == jump.Query;
        EndPendingJump(session, jump.Time, realTime, jump.Path);
        if (isLateRepeat)
            UpdateHabit(jump, (habit, now) => habit.Doubt(jump, now));
        session.PendingJump = new PendingJump(jump, [], Arrived: false);
    }

    private void Pick(Session session, NavigationEvent pick, long realTime)
    {
        var origin = pick;
        IReadOnlyList<string> rejected = [];
        if (session.PendingJump is { Jump: var jump } corrected && jump.Query == pick.Query && jump.Path != pick.Path)
        {
            rejected = [.. corrected.Passed, jump.Path];
            session.PendingJump = null;

            // The choice applies where the jump was typed, and not in the checkout that the jump wrongly led to.
            if (PathText.IsWithin(pick.From, jump.Path))
                origin = pick with { Checkout = jump.Checkout };
        }

        EndPendingJump(session, pick.Time, realTime, pick.Path);
        UpdateHabit(pick, (habit, now) => HabitUpdater.Choose(habit, origin, pick.Path, rejected, now));
    }

    /// <param name="next">Where another jump is about to go.</param>
    private void EndPendingJump(Session session, long time, long realTime, string? next = null)
    {
        if (session.PendingJump is not { } pending)
            return;

        session.PendingJump = null;
        if (pending is { Arrived: true, Hint: null } && next is not null && HabitUpdater.IsOtherMatch(pending, next, time))
            pending = pending with { Left = pending.Left ?? time, Hint = next };
        if (pending is { Arrived: true, Hint: null, IsCredited: false })
            Credit(pending, realTime);
        UpdateHabit(pending.Jump, (habit, now) => HabitUpdater.Apply(habit, pending, now with { Time = time }));
    }

    private PendingJump Credit(PendingJump pending, long realTime)
    {
        var usage = history.Index.UsageOf(pending.Jump.Path);
        var moment = new Moment(history.VisitCount, Math.Min(pending.Jump.Time, usage.LastVisit));
        history.SetUsage(pending.Jump.Path, usage.Earn(moment, realTime));
        return pending with { IsCredited = true };
    }

    private void UpdateHabit(NavigationEvent jump, Func<Habit, Moment, Habit> update)
    {
        var before = history.Habits.GetValueOrDefault(jump.Query, Habit.None);
        if (jump.Query != "" && update(before, new Moment(history.VisitCount, jump.Time)) is var after && after != before)
            history.SetHabit(jump.Query, after);
    }

    /// <summary>Replaces a time far in the future by now, since it would fade all of the folder's weight. Two such visits in a row are taken as correct.</summary>
    private long PlausibleTime(NavigationEvent visit, long realTime)
    {
        var horizon = realTime + ClockSlackSeconds;
        var isPlausible = visit.Time <= horizon || history.Recent.Visits().FirstOrDefault(earlier => earlier.Path != visit.Path)?.Time > horizon;
        return isPlausible ? visit.Time : realTime;
    }
}
