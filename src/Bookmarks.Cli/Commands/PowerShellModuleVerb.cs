using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>bookmarks.ps1 runs this command when it cannot read the module from a file.</summary>
internal sealed class PowerShellModuleVerb() : Verb("powershell-module", "", "Print PowerShell's compiled shim in Base64")
{
    public override bool IsHidden => true;

    protected override int Run(string[] operands, ParsedArguments flags, DaemonClient client)
    {
        Output.Line(Convert.ToBase64String(PowerShellModule.Bytes()));
        return ExitStatus.Done;
    }
}
