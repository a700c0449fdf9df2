# Bookmarks for Windows PowerShell 5.1. It is pure ASCII, because 5.1 reads a profile or a program's output in a legacy code page.

if (-not (Test-Path variable:global:__bm)) {
    $global:__bm = @{
        Session = "$PID.$(Get-Random -Maximum 32768).windows-powershell"
        Last = $PWD.ProviderPath   # where the prompt last saw this shell
        From = $PWD.ProviderPath   # the same, or empty if that place is private
        Opened = $PWD.ProviderPath # until a command has run there
        Previous = ''; Located = ''; Store = ''; Config = ''; Records = $false
        FirstCommand = $null; Prompts = @(); Flags = @(); Verbs = [ordered] @{}; Replaced = @(); Key = ''
    }
    $env:BM_SESSION = $global:__bm.Session
}
if ('@RECORDS@') { $global:__bm.Records = $true }

function global:__bm_is_private {
    -not $__bm.Records -or $null -eq $__bm.FirstCommand -or "$env:BM_PRIVATE" -notin '', '0'
}

# Gives bm's status and its output, which is UTF-8 whatever the console's code page. bm's messages go to the console.
function global:__bm_call([string[]] $Words, [hashtable] $Variables = @{}, [switch] $Quietly) {
    $program = '@EXE@'
    if (-not [IO.File]::Exists($program)) { $program = Get-Command bm -CommandType Application -TotalCount 1 -ErrorAction Ignore | ForEach-Object Path }
    if (-not $program) {
        if (-not $Quietly) { [Console]::Error.WriteLine('bm: not found; install it again, or take its block out of your profile') }
        return 127, ''
    }

    # In a Windows command line, backslashes are doubled only before a quote.
    $quoted = foreach ($word in $Words) { '"' + ($word -replace '(\\*)"', '$1$1\"' -replace '(\\+)\z', '$1$1') + '"' }
    $start = [Diagnostics.ProcessStartInfo]::new($program, $quoted -join ' ')
    $start.UseShellExecute = $false
    $start.RedirectStandardOutput = $true
    $start.RedirectStandardError = $start.RedirectStandardInput = $Quietly.IsPresent
    $start.StandardOutputEncoding = [Text.Encoding]::UTF8
    if ([IO.Directory]::Exists($__bm.Last)) { $start.WorkingDirectory = $__bm.Last }
    # A jump from a place that was entered in private would name that place.
    if (-not $__bm.From -or (__bm_is_private)) { $Variables.BM_PRIVATE = '1' }
    $Variables += @{ PWD = $__bm.Last; OLDPWD = $__bm.Previous }
    foreach ($name in $Variables.Keys) { $start.EnvironmentVariables[$name] = $Variables[$name] }
    $process = [Diagnostics.Process]::Start($start)
    $output = $process.StandardOutput.ReadToEnd()
    $process.WaitForExit()
    $process.ExitCode, $output
}

# .NET cannot append atomically, so PowerShell sessions share a file of their own and lock it.
function global:__bm_append([string] $Kind, [string] $From, [string] $To) {
    $__bm.From = ''
    if (__bm_is_private) { return }
    $__bm.From = $To
    $variables = @(
#each LOCATION_VARIABLES
        "$env:@NAME@"
#end
    ) -join "`0"
    if ($variables -cne $__bm.Located) {
        $__bm.Located = $variables
        $null, $__bm.Store, $__bm.Config, $null = (__bm_call 'locate', '--shell', 'windows-powershell' -Quietly)[1].Split([char] 0)
    }
    $fields = '', 'bm1', $Kind, [DateTimeOffset]::UtcNow.ToUnixTimeSeconds(), $__bm.Session, $From, $To, $__bm.Config, [char] 0x1e
    $record = [Text.Encoding]::UTF8.GetBytes($fields -join "`0")
    foreach ($attempt in 1..10) {
        if (-not $__bm.Store -or -not [IO.Directory]::Exists($__bm.Store + '/journal')) { return }
        try {
            $file = [IO.File]::Open($__bm.Store + '/journal/moves-locked', 'Append', 'Write', 'None')
            try { return $file.Write($record, 0, $record.Length) } finally { $file.Dispose() }
        } catch {
            $global:Error.RemoveAt(0)
            Start-Sleep -Milliseconds 5
        }
    }
}

function global:__bm_record([switch] $BeforeAnyCommand) {
    if ($__bm.Opened -and $null -ne $__bm.FirstCommand -and -not $BeforeAnyCommand) {
        __bm_append o '' $__bm.Opened
        $__bm.Opened = ''
    }
    if ($PWD.Provider.Name -eq 'FileSystem' -and $PWD.ProviderPath -cne $__bm.Last) {
        $__bm.Previous, $__bm.Last = $__bm.Last, $PWD.ProviderPath
        $__bm.Opened = ''
        __bm_append v $__bm.From $__bm.Last
    }
}

# Gives the status, and then the lines to print. The answer is "VERB:PATH:MESSAGE", percent-encoded.
function global:__bm_jump([string[]] $Words) {
    __bm_wrap_prompt
    __bm_record
    $inScript = $null -eq $__bm.FirstCommand -or @(Get-PSCallStack | Where-Object Command -Like *.ps1).Count -gt 0
    $status, $answer = __bm_call $Words @{ BM_SHIM = 'encoded'; BM_SHIM_VERSION = '3'; BM_QUIET = ''; BM_IN_SCRIPT = 'yes' * $inScript }
    if ($answer -eq 'run::') { return __bm_run $Words }
    if ($status -ne 0 -or -not $answer) { return $status }
    $verb, $path, $message = $answer.Trim().Split(':') | ForEach-Object { [Uri]::UnescapeDataString($_) }
    if ($message) { Write-Host $message }
    try {
        if ($verb -eq 'pushd') { Push-Location -LiteralPath $path -ErrorAction Stop } else { Set-Location -LiteralPath $path -ErrorAction Stop }
    } catch {
        [Console]::Error.WriteLine('bm: PowerShell cannot enter the directory: it is not readable, or its name is not UTF-8')
        return 1
    }
    __bm_record
    0
    if (Test-Path function:bm_after_jump) { bm_after_jump }
}

function global:__bm_run([string[]] $Words) {
    __bm_record
    $status, $output = __bm_call $Words
    $status
    if ($output) { $output.TrimEnd("`n").Split("`n") }
}

function global:__bm_complete($Command, [int] $Cursor) {
    $length = $Cursor - $Command.Extent.StartOffset
    $name = $Command.GetCommandName()
    $verb = if ($__bm.Verbs.Contains($name)) { $__bm.Verbs[$name] } else { 'bm' }
    $line = $Command.Extent.Text.PadRight($length).Substring(0, $length)
    foreach ($row in (__bm_call 'complete', 'windows-powershell', $verb, $line -Quietly)[1].Split("`n") -ne '') {
        $text, $label, $tip = $row.Split("`t")
        [Management.Automation.CompletionResult]::new($text, $label, 'ParameterValue', $tip)
    }
}

function global:__bm_widget {
    $editor, $line, $cursor = [Microsoft.PowerShell.PSConsoleReadLine], '', 0
    $editor::GetBufferState([ref] $line, [ref] $cursor)
    if (-not $line.Trim()) {
        if (@(__bm_jump 'pick', '--below-prompt')[0] -eq 0) { $editor::AcceptLine() }
        return
    }
    # bm answers with the new line and its part before the cursor, each ended by 0x1f.
    $status, $answer = __bm_call 'pick', '--below-prompt', '--edit', 'windows-powershell', '--', $line, $line.Substring(0, $cursor)
    if ($status -ne 0) { return }
    $whole, $before, $null = $answer.Split([char] 0x1f)
    $editor::Replace(0, $line.Length, $whole)
    $editor::SetCursorPosition($before.Length)
}

# Only an advanced function can make $? false. It declares the letters that PowerShell would take for its own parameters.
function global:__bm_define([string] $Name, [string] $Runner, [string] $Verb, [string] $OnlyIfFree) {
    if (-not $__bm.Verbs.Contains($Name) -and (Get-Command $Name -CommandType Alias, Function, Application -ListImported -ErrorAction Ignore)) {
        if ($OnlyIfFree) { return }
        $__bm.Replaced += $Name
        Remove-Item "alias:$Name" -Force -ErrorAction Ignore
    }
    $__bm.Verbs[$Name] = $Verb
    $env:BM_COMMANDS = $__bm.Verbs.Keys -notlike '__zoxide_z*' -join ' '
    Set-Item "function:global:$Name" {
        [CmdletBinding(PositionalBinding = $false)]
        param([Parameter(Position = 0, ValueFromRemainingArguments)] [string[]] $Words, [switch] $d, [switch] $e, [switch] $p, [switch] $v, [switch] $w)
        $letters = @($PSBoundParameters.Keys | Where-Object Length -EQ 1 | ForEach-Object { "-$_" })
        # PowerShell drops "--", so it is put back before the word that follows it on the line.
        $protected = if ($MyInvocation.Line -match '\s--\s+[\x22\x27]?(-[^\s\x22\x27;]*)') { $Matches[1] }
        $rest = @($Words | Where-Object { $null -ne $_ } | ForEach-Object { if ($_ -ceq $protected) { '--' }; $_ })
        $outcome = @(& $Runner ($Verb.Split(' ') + $letters + $rest))
        $outcome | Select-Object -Skip 1
        $global:LASTEXITCODE = $outcome[0]
        # bm has printed the message already. But 5.1 has no &&, so only Stop keeps the rest of a line from running.
        if ($ErrorActionPreference -ne 'Stop') { $ErrorActionPreference = 'SilentlyContinue' }
        if ($outcome[0] -ne 0) { $PSCmdlet.WriteError([Management.Automation.ErrorRecord]::new([Exception] "$Name failed", 'bm', 'NotSpecified', $null)) }
    }.GetNewClosure()
    Register-ArgumentCompleter -CommandName $Name -ParameterName Words -ScriptBlock {
        __bm_complete $args[3] ($args[3].Extent.EndOffset + [int] ($args[2] -eq ''))
    }
}

# By now the rest of the profile has run.
function global:__bm_first_prompt {
    if (__bm_is_private) { $__bm.Opened = $__bm.From = '' }
    $observed = "defined $env:BM_COMMANDS", "replaced $($__bm.Replaced)", "ours $($__bm.Verbs.Keys | Where-Object { -not (Test-Path "alias:$_") })"
    if ($__bm.Key -and (Get-Module PSReadLine)) {
        $env:BM_KEY, $chord, $isChosen = $__bm.Key
        $isFree = $isChosen -or -not (Get-PSReadLineKeyHandler -Bound | Where-Object { $_.Key -ceq $chord -and $_.Function -ne 'Bookmarks' })
        if ($isFree) { Set-PSReadLineKeyHandler -Chord $chord -BriefDescription Bookmarks -ScriptBlock { __bm_widget } }
        $observed += "key $env:BM_KEY", ('bind __bm_widget' * $isFree)
    }
    if ([IO.File]::Exists('@EXE@')) { $env:BM_CLASHES = (__bm_call (@('inspect', 'windows-powershell') + $__bm.Flags + '--' + $observed))[1].Trim() }
}

function global:__bm_at_prompt([long] $Command) {
    if ($null -eq $__bm.FirstCommand) {
        $__bm.FirstCommand = $Command
        __bm_first_prompt
    }
    __bm_record -BeforeAnyCommand:($Command -eq $__bm.FirstCommand)
    $env:BM_HOOK = $__bm.Session + ':' + $__bm.Last
}

# The user's own prompt runs first, so that it sees the last command's status. A jump wraps one that was defined later.
function global:__bm_wrap_prompt {
    if ("$function:prompt" -like '*__bm_at_prompt*') { return }
    # Each wrapper has its own predecessor, so a theme that has wrapped an earlier one of ours makes no loop.
    $global:__bm.Prompts += $function:prompt
    $function:global:prompt = [scriptblock]::Create("& `$global:__bm.Prompts[$($global:__bm.Prompts.Count - 1)]; __bm_at_prompt `$MyInvocation.HistoryId")
}

#each COMMANDS
__bm_define '@NAME@' @RUNNER@ '@VERB@' '@IF_FREE@'
#end
#if STAND_IN
__bm_define __zoxide_z __bm_jump 'jump --known'
__bm_define __zoxide_zi __bm_jump 'pick --known'
#end
if (-not ('@STAND_IN@' -and $global:__bm.Flags)) { $global:__bm.Flags = '@FLAG_LINE@'.Split(' ') }
#if KEY
$global:__bm.Key = '@KEY_NAME@', '@KEY@', '@KEY_CHOSEN@'
#end
Register-ArgumentCompleter -CommandName bm -Native -ScriptBlock { __bm_complete $args[1] $args[2] }

__bm_wrap_prompt
