namespace Bookmarks.Tests;

/// <summary>The script for Windows PowerShell 5.1, run by PowerShell 7.</summary>
internal sealed class TestWindowsPowerShell() : TestPowerShell("windows-powershell")
{
    public override string Program => "pwsh";
}
