namespace Bookmarks.PowerShell;

/// <summary>The parts that must be PowerShell script: the functions that people type, and the blocks that Tab calls.</summary>
internal static class Functions
{
    /// <summary>Every function of ours has this in its text.</summary>
    public const string Marker = "__bm";

    /// <summary>The cd function. It also works without this module, because some tools copy a function's text to other sessions.</summary>
    public const string Cd = """
        function global:cd {
            [CmdletBinding(PositionalBinding = $false, DefaultParameterSetName = 'Path')]
            param(
                [Parameter(ParameterSetName = 'Path', Position = 0, ValueFromRemainingArguments,
                    ValueFromPipeline, ValueFromPipelineByPropertyName)]
                [Alias('Path')] [string[]] $Words,
                [Parameter(ParameterSetName = 'LiteralPath', ValueFromPipelineByPropertyName)]
                [Alias('PSPath', 'LP')] [string] $LiteralPath,
                [Parameter(ParameterSetName = 'Stack')] [string] $StackName,
                [switch] $PassThru)
            process {
                $shim = $ExecutionContext.SessionState.PSVariable.GetValue('global:__bm_shim')
                if ($shim -and ($call = $shim.Cd($PSCmdlet))) { return & $call.Script $call }

                $own = @{} + $PSBoundParameters
                if ($own.ContainsKey('Words')) { $own['Path'] = $Words -join ' ' }
                $own.Remove('Words')
                $own['ErrorAction'] = 'Stop'
                try { Microsoft.PowerShell.Management\Set-Location @own } catch { $PSCmdlet.WriteError($_) }
            }
        }

        """;

    /// <summary>Only an advanced function can make $? false. Its switches are <see cref="Arguments.Switches"/>. Tab shows our flags instead.</summary>
    public static string Command(string name, string verb) => $$"""
        function global:{{name}} {
            [CmdletBinding(PositionalBinding = $false)]
            param([Parameter(Position = 0, ValueFromRemainingArguments, DontShow)] [string[]] $Words,
                [Parameter(DontShow)] [switch] $d, [Parameter(DontShow)] [switch] $e,
                [Parameter(DontShow)] [switch] $p, [Parameter(DontShow)] [switch] $v, [Parameter(DontShow)] [switch] $w)
            $call = $global:__bm_shim.Run($PSCmdlet, '{{verb}}')
            if ($null -ne $call) { & $call.Script $call }
        }

        """;

    /// <summary>
    /// Registers two completers. PowerShell calls the first for words, without the cursor's position, and the second for flags and for bm
    /// itself.
    /// </summary>
    public static string Completers(List<string> names)
    {
        var listed = "'" + string.Join("', '", names) + "'";
        return $$"""
            Microsoft.PowerShell.Core\Register-ArgumentCompleter -CommandName {{listed}} -ParameterName Words -ScriptBlock {
                $global:__bm_shim.Offers($args[3], $args[2], $args[3].Extent.EndOffset + [int] ($args[2] -eq ''))
            }
            Microsoft.PowerShell.Core\Register-ArgumentCompleter -CommandName {{listed}}, 'bm' -Native -ScriptBlock {
                $global:__bm_shim.Offers($args[1], $args[0], $args[2])
            }
            """;
    }
}
