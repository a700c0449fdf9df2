#Requires -Version 7.4
<#
.SYNOPSIS
Builds bm, installs it under a prefix, and sets up each installed shell.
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
    [string[]] $flags = $rcFlag + @(if ($AsZoxide) { '--as-zoxide' }) + @(if ($Uninstall) { '--uninstall' })
    bash "$PSScriptRoot/install.sh" --prefix $Prefix @flags
    exit $LASTEXITCODE
}

# Windows has no links without privileges, so the program's own folder goes on PATH.
$lib = Join-Path $Prefix lib bookmarks
$bm = Join-Path $lib bm.exe

if ($Uninstall) {
    if (-not (Test-Path -LiteralPath $bm)) { "Nothing is installed in $Prefix."; exit }
    & $bm setup --remove --prefix $Prefix @rcFlag
    & $bm daemon stop
    Remove-Item -LiteralPath $lib -Recurse -Force
    "Removed bm from $Prefix. Your bookmarks and history are kept."
    exit
}

$built = Join-Path ([IO.Path]::GetTempPath()) "bookmarks-$PID"
$root = Split-Path $PSScriptRoot
[string[]] $publish = 'publish', "$root/src/Bookmarks.Cli", '--configuration', 'Release', '--use-current-runtime', '--output', $built, '--verbosity', 'quiet'
try {
    'Building bm, which takes a minute or two the first time.'
    $finder = "${env:ProgramFiles(x86)}/Microsoft Visual Studio/Installer/vswhere.exe"
    if ((Test-Path -LiteralPath $finder) -and (& $finder -products * -requires Microsoft.VisualStudio.Component.VC.Tools.* -property installationPath)) {
        dotnet @publish
    } else {
        'No C++ linker was found, so this build carries the .NET runtime instead of native code. Each bm command starts more slowly.'
        dotnet @publish --self-contained '-p:PublishAot=false' --artifacts-path "$root/artifacts/portable"
    }
    if ($LASTEXITCODE) { exit $LASTEXITCODE }
    if ($AsZoxide) { Copy-Item -LiteralPath "$built/bm.exe" -Destination "$built/zoxide.exe" }

    $null = [IO.Directory]::CreateDirectory($lib)
    $changed = @(Get-ChildItem -LiteralPath $built -File | Where-Object {
            $installed = Join-Path $lib $_.Name
            -not (Test-Path -LiteralPath $installed) -or (Get-FileHash -LiteralPath $installed).Hash -ne (Get-FileHash -LiteralPath $_.FullName).Hash
        })
    # A running program's file cannot be replaced.
    if ($changed -and (Test-Path -LiteralPath $bm)) { & $bm daemon stop }
    $changed | Copy-Item -Destination $lib -Force
    if ($changed) { "Installed $(& $bm --version) as $bm" } else { "$(& $bm --version) is already installed as $bm" }
} finally {
    Remove-Item -LiteralPath $built -Recurse -Force -ErrorAction Ignore
}

& $bm setup --prefix $Prefix @rcFlag
exit $LASTEXITCODE
