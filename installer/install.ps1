#Requires -Version 7.2
<#
.SYNOPSIS
Installs bm under a prefix, and sets up each installed shell. Outside a release archive, it builds bm first.
.PARAMETER Prefix
Where to install. The default is ~/.local.
.PARAMETER NoModifyRc
Leave the shells' start-up files alone, and print the lines to add.
.PARAMETER AsZoxide
Also install it under the name zoxide, for editors and file managers that call that.
.PARAMETER Uninstall
Remove all of that. Bookmarks and history stay.
#>
[CmdletBinding(PositionalBinding = $false)]
param([string] $Prefix = "$HOME/.local", [switch] $NoModifyRc, [switch] $AsZoxide, [switch] $Uninstall)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$Prefix = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Prefix)
[string[]] $rcFlag = @(if ($NoModifyRc) { '--no-modify-rc' })

if (-not $IsWindows) {
    if (-not (Test-Path -LiteralPath "$PSScriptRoot/install.sh")) {
        [Console]::Error.WriteLine('install: this archive is for Windows; take the one for this system')
        exit 1
    }
    [string[]] $flags = $rcFlag + @(if ($AsZoxide) { '--as-zoxide' }) + @(if ($Uninstall) { '--uninstall' })
    bash "$PSScriptRoot/install.sh" --prefix $Prefix @flags
    exit $LASTEXITCODE
}

# Windows has no links without privileges, so the program's own folder goes on PATH.
$lib = Join-Path $Prefix lib bookmarks
$bm = Join-Path $lib bm.exe
$retired = Join-Path $lib retired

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

function Test-SameContent([string] $One, [string] $Other) {
    (Test-Path -LiteralPath $Other) -and (Get-FileHash -LiteralPath $One).Hash -eq (Get-FileHash -LiteralPath $Other).Hash
}

# A file that is in use can be neither replaced nor deleted, but it can be moved.
function Move-Aside([string] $File) {
    $null = [IO.Directory]::CreateDirectory($retired)
    [IO.File]::Move($File, (Join-Path $retired ([IO.Path]::GetRandomFileName())))
}

# Returns whether anything was changed.
function Copy-Program([string] $Folder) {
    $sources = @{}
    foreach ($file in Get-ChildItem -LiteralPath $Folder -File) { $sources[$file.Name] = $file.FullName }
    if ($AsZoxide -or (Test-Path -LiteralPath (Join-Path $lib zoxide.exe))) { $sources['zoxide.exe'] = $sources['bm.exe'] }

    $null = [IO.Directory]::CreateDirectory($lib)
    $unwanted = @(Get-ChildItem -LiteralPath $lib -File | Where-Object { -not $sources.ContainsKey($_.Name) })
    $differing = @($sources.Keys | Where-Object { -not (Test-SameContent $sources[$_] (Join-Path $lib $_)) })
    foreach ($name in $differing) {
        $installed = Join-Path $lib $name
        [IO.File]::Copy($sources[$name], "$installed.new", $true)
        if (Test-Path -LiteralPath $installed) { Move-Aside $installed }
        [IO.File]::Move("$installed.new", $installed)
    }
    foreach ($file in $unwanted | Where-Object { Test-Path -LiteralPath $_.FullName }) { Move-Aside $file.FullName }
    $differing.Count + $unwanted.Count -gt 0
}

if ($Uninstall) {
    if (-not (Test-Path -LiteralPath $lib)) { "Nothing is installed in $Prefix. If you installed with -Prefix, give it again."; exit }
    if (Test-Path -LiteralPath $bm) {
        & $bm setup --remove --prefix $Prefix @rcFlag
        & $bm daemon stop
    }
    Remove-Item -LiteralPath $lib -Recurse -Force -ErrorAction Ignore
    "Removed bm from $Prefix. Your bookmarks and history are kept. Open a new shell to leave its commands behind."
    if (Test-Path -LiteralPath $lib) { "Open shells still use files in $lib. Close them and run this again to remove those too." }
    exit
}

# A release archive has the program beside this script.
$program = Join-Path $PSScriptRoot program
if (Test-Path -LiteralPath (Join-Path $program bm.exe)) {
    $changed = Copy-Program $program
} else {
    $built = Join-Path ([IO.Path]::GetTempPath()) "bookmarks-$PID"
    try {
        Build-Program $built
        $changed = Copy-Program $built
    } finally {
        Remove-Item -LiteralPath $built -Recurse -Force -ErrorAction Ignore
    }
}

if ($changed) {
    & $bm daemon stop
    "Installed $(& $bm --version) as $bm"
} else {
    "$(& $bm --version) is already installed as $bm"
}
Remove-Item -LiteralPath $retired -Recurse -Force -ErrorAction Ignore

& $bm setup --prefix $Prefix @rcFlag
exit $LASTEXITCODE
