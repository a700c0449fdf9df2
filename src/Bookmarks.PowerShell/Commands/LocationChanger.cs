using System.Management.Automation;

namespace Bookmarks.PowerShell;

/// <summary>Changes the location, through the user's own cd function if there is one.</summary>
internal sealed class LocationChanger(Session session, Names names)
{
    private const string AfterJump = "bm_after_jump";
    private const string EnterLiterally = @"Microsoft.PowerShell.Management\Set-Location -LiteralPath $args[0] -ErrorAction Stop";
    private const string ShowOutput = @"param($function, $arguments) & $function @arguments | Microsoft.PowerShell.Core\Out-Host";

    /// <summary>The path that was passed to the user's cd function. That function may call j, which must then not call it again.</summary>
    private string? _target;
    private bool _isInUserCd;
    private bool _isAfterJump;

    /// <summary>Goes there, and then runs bm_after_jump.</summary>
    public bool Go(string path, bool push)
    {
        var paths = session.Engine.SessionState.Path;
        if (push)
            paths.PushCurrentLocation(null);

        var arrived = !_isInUserCd && names.UserCd() is { } userCd ? GoThrough(userCd, path) : Enter(path);
        if (arrived)
            RunAfterJump();
        else if (push)
            paths.PopLocation(null);
        return arrived;
    }

    /// <summary>Whether the user's cd function is calling j with the path that j has just passed to it.</summary>
    public bool IsHandedBack(List<string> arguments) => _target is not null && arguments[^1] == _target;

    public bool Finish() => Enter(_target!);

    /// <summary>A call of the user's cd function with the arguments of our cd; null if that function is the caller.</summary>
    public Continuation? CallOf(ScriptBlock userCd, PSCmdlet cd)
    {
        if (_isInUserCd)
            return null;

        var call = new Continuation(userCd, Arguments.Words(cd), () => _isInUserCd = true, () => _isInUserCd = false);
        foreach (var (name, value) in cd.MyInvocation.BoundParameters)
        {
            if (name != "Words")
                call.Named[name] = value;
        }

        return call;
    }

    private static bool IsPattern(string path) => path.AsSpan().IndexOfAny("*?[]`") >= 0;

    private static void Show(ScriptBlock function, params string[] arguments) =>
        ScriptBlock.Create(ShowOutput).InvokeReturnAsIs(function, arguments);

    private bool GoThrough(ScriptBlock userCd, string path)
    {
        // The user's function might expand a name like [x] as a wildcard. So enter such a directory first, and pass "." instead.
        if (IsPattern(path) && !Enter(path))
            return false;

        var before = session.Engine.SessionState.Path.CurrentLocation.Path;
        _target = IsPattern(path) ? "." : path;
        _isInUserCd = true;
        try
        {
            Show(userCd, _target);
        }
        catch (RuntimeException e) when (e is not PipelineStoppedException)
        {
            session.Engine.Host.UI.WriteErrorLine(e.Message);
        }
        finally
        {
            _target = null;
            _isInUserCd = false;
        }

        return session.Here == path || session.Engine.SessionState.Path.CurrentLocation.Path != before;
    }

    private bool Enter(string path)
    {
        try
        {
            // Prefer the engine's SetLocation, which saves loading a module at the first jump. It expands wildcards, so it cannot take
            // every path.
            if (IsPattern(path))
                ScriptBlock.Create(EnterLiterally).InvokeReturnAsIs(path);
            else
                session.Engine.SessionState.Path.SetLocation(path);
            return true;
        }
        catch (Exception e) when (e is RuntimeException and not PipelineStoppedException || e is ArgumentException || Folders.IsFailure(e))
        {
            Console.Error.WriteLine("bm: cannot enter: " + string.Concat(e.Message.Select(c => char.IsControl(c) ? '?' : c)));
            return false;
        }
    }

    private void RunAfterJump()
    {
        if (_isAfterJump || names.Function(AfterJump) is not { } function)
            return;

        _isAfterJump = true;
        try
        {
            Show(function);
        }
        catch (RuntimeException e) when (e is not PipelineStoppedException)
        {
            session.Engine.Host.UI.WriteErrorLine($"{AfterJump}: {e.Message}");
        }
        finally
        {
            _isAfterJump = false;
        }
    }
}
