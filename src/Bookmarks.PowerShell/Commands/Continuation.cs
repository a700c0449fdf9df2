using System.Management.Automation;
using System.Text;

namespace Bookmarks.PowerShell;

/// <summary>
/// A command that one of our script functions runs itself, as <c>&amp; $call.Script $call</c>. Only a command run from script can stream
/// its output down a pipeline, or write to the terminal in colour.
/// </summary>
public sealed class Continuation
{
    private const string Body = """
        param($call)
        $arguments = $call.Arguments
        $named = $call.Named
        try { $call.Begin(); & $call.Command @arguments @named } finally { $call.End() }
        """;

    private readonly Action _begin;
    private readonly Action _end;

    internal Continuation(object command, List<string> arguments, Action begin, Action end)
    {
        Command = command;
        Arguments = [.. arguments];
        _begin = begin;
        _end = end;
    }

    public ScriptBlock Script { get; } = ScriptBlock.Create(Body);

    public object Command { get; }

    public string[] Arguments { get; }

    public Dictionary<string, object> Named { get; } = [];

    internal static Continuation Nothing => new(ScriptBlock.Create(""), [], () => { }, () => { });

    public void Begin() => _begin();

    public void End() => _end();

    internal static Continuation? OfBm(PSCmdlet function, BmProgram program, List<string> arguments)
    {
        if (program.Find() is not { } file)
        {
            BmProgram.SayNotFound();
            SetExitStatus(function, BmProgram.NotFound);
            return null;
        }

        var encoding = Console.OutputEncoding;
        var privacy = Environment.GetEnvironmentVariable("BM_PRIVATE");
        return new Continuation(file, arguments, Begin, End);

        void Begin()
        {
            SetOutputEncoding(new UTF8Encoding());
            function.SessionState.PSVariable.Set("global:LASTEXITCODE", 0);
            if (program.IsPrivate)
                Environment.SetEnvironmentVariable("BM_PRIVATE", "1");
        }

        void End()
        {
            SetOutputEncoding(encoding);
            Environment.SetEnvironmentVariable("BM_PRIVATE", privacy);
            SetExitStatus(function, function.SessionState.PSVariable.GetValue("global:LASTEXITCODE") as int? ?? 0);
        }
    }

    /// <summary>
    /// Sets $LASTEXITCODE and $?. Only an error record makes $? false, so one is written silently: bm has already printed the message.
    /// </summary>
    internal static void SetExitStatus(PSCmdlet function, int status)
    {
        var variables = function.SessionState.PSVariable;
        variables.Set("global:LASTEXITCODE", status);
        if (status == 0)
            return;

        variables.Set("ErrorActionPreference", ActionPreference.SilentlyContinue);
        var failure = new RuntimeException($"{function.MyInvocation.MyCommand.Name} failed with status {status}");
        function.WriteError(new ErrorRecord(failure, "bm", ErrorCategory.NotSpecified, null));
    }

    /// <summary>PowerShell decodes a program's output with this encoding. On Windows without a console, setting it fails.</summary>
    private static void SetOutputEncoding(Encoding encoding)
    {
        try
        {
            if (Console.OutputEncoding.CodePage != encoding.CodePage)
                Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // Go on with the old encoding. Only names that are not ASCII will be garbled.
        }
    }
}
