# Bookmarks for PowerShell 7.2 and later. `bm init powershell` prints this file behind its settings.
# The shim itself is compiled, from src/Bookmarks.PowerShell. It is loaded from its bytes, so that no window holds the file.
# Each kind of expression costs milliseconds the first time that it runs, so nothing is checked until loading has failed.

try {
    [Reflection.Assembly]::Load([IO.File]::ReadAllBytes($__bm_module)).GetType('Bookmarks.PowerShell.Shim')::Load($ExecutionContext)
} catch {
    & {
        if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') {
            return Write-Warning 'bm: bookmarks cannot be loaded, because a policy restricts the language of this PowerShell'
        }

        $global:Error.RemoveAt(0)
        if ($PSVersionTable['PSVersion'] -lt '7.2') {
            return Write-Warning 'bm: this script needs PowerShell 7.2 or later; for older ones there is: bm init windows-powershell'
        }

        # bm had nowhere to put the file, or it has gone since.
        $name = $ExecutionContext.SessionState.PSVariable.GetValue('global:__bm_exe', 'bm')
        $program = if ([IO.File]::Exists($name) -and [IO.Path]::IsPathRooted($name)) { $name }
        if (-not $program) { $program = $ExecutionContext.InvokeCommand.GetCommand('bm', 'Application') }
        if (-not $program) {
            return Write-Warning "bm: not found; install it again, or take its block out of your profile"
        }

        $module = [Convert]::FromBase64String((& $program powershell-module))
        [Reflection.Assembly]::Load($module).GetType('Bookmarks.PowerShell.Shim')::Load($ExecutionContext)
    }
}
