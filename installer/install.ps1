#Requires -Version 5.1
<#
.SYNOPSIS
Installs bm under a prefix, and sets up each installed shell. Outside a release archive, it builds bm first.
.PARAMETER Prefix
Where to install. The default is as last time, or ~/.local.
.PARAMETER NoModifyRc
Leave the shells' start-up files alone, and print the lines to add.
.PARAMETER AsZoxide
Also install it under the name zoxide, for editors and file managers that call that.
.PARAMETER Uninstall
Remove all of that. Bookmarks and history stay.
#>
[CmdletBinding(PositionalBinding = $false)]
param([string] $Prefix, [switch] $NoModifyRc, [switch] $AsZoxide, [switch] $Uninstall)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
[string[]] $flags = @(
    if ($Prefix) { '--prefix', $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Prefix) }
    if ($NoModifyRc) { '--no-modify-rc' }
    if ($AsZoxide -and -not $Uninstall) { '--as-zoxide' }
)

if ([Environment]::OSVersion.Platform -ne 'Win32NT') {
    if (-not (Test-Path -LiteralPath "$PSScriptRoot/install.sh")) {
        [Console]::Error.WriteLine('install: this archive is for Windows; take the one for this system')
        exit 1
    }
    if ($Uninstall) { $flags += '--uninstall' }
    bash "$PSScriptRoot/install.sh" @flags
    exit $LASTEXITCODE
}

function Test-Linker {
    $finder = "${env:ProgramFiles(x86)}/Microsoft Visual Studio/Installer/vswhere.exe"
    if (-not (Test-Path -LiteralPath $finder)) { return $false }
    [bool] (& $finder -products * -requires Microsoft.VisualStudio.Component.VC.Tools.* -property installationPath)
}

function Build-Program([string] $Folder) {
    'Building bm, which takes a minute or two the first time.'
    $root = Split-Path $PSScriptRoot
    [string[]] $options = '--configuration', 'Release', '--use-current-runtime', '--output', $Folder, '--verbosity', 'quiet'
    if (-not (Test-Linker)) {
        'No C++ linker was found, so this build carries the .NET runtime instead of native code. Each bm command starts more slowly.'
        $options += '--self-contained', '-p:PublishAot=false', '--artifacts-path', "$root/artifacts/portable"
    }
    dotnet publish "$root/src/Bookmarks.Cli" @options
    if ($LASTEXITCODE) { exit $LASTEXITCODE }
}

# A release archive has the program beside this script.
$program = Join-Path $PSScriptRoot program
$built = Join-Path ([IO.Path]::GetTempPath()) "bookmarks-$PID"
try {
    if (-not (Test-Path -LiteralPath (Join-Path $program bm.exe))) {
        Build-Program $built
        $program = $built
    }
    [string[]] $verb = if ($Uninstall) { 'uninstall' } else { 'setup', '--install' }
    & (Join-Path $program bm.exe) @verb @flags
} finally {
    Remove-Item -LiteralPath $built -Recurse -Force -ErrorAction Ignore
}
exit $LASTEXITCODE
