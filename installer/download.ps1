# Downloads the release of bm for this machine, checks it, and runs the installer inside it.
# -BaseUrl is the folder that serves the release. The other parameters go to the installer.
#
# Under Invoke-Expression this runs in the user's own session. So it is one block, which keeps its variables to itself
# and does not parse if it is cut short, and it fails by throwing, because exit would close the session.
& {
    [CmdletBinding(PositionalBinding = $false)]
    param([string] $BaseUrl, [string] $Prefix, [switch] $NoModifyRc, [switch] $AsZoxide, [switch] $Uninstall)

    # release.sh fills these in. Without checksums, they are read from SHA256SUMS at the base URL.
    $releaseUrl = ''
    $version = ''
    $checksums = ''

    Set-StrictMode -Version Latest
    $ErrorActionPreference = 'Stop'
    $ProgressPreference = 'SilentlyContinue'

    # Windows PowerShell 5.1 has no $IsWindows.
    $onWindows = [Environment]::OSVersion.Platform -eq 'Win32NT'

    # The runtimes that this machine can run, best first.
    function Get-Runtime {
        if ($onWindows) {
            # A process that is emulated finds the real processor in the first of these.
            if ("$env:PROCESSOR_ARCHITEW6432$env:PROCESSOR_ARCHITECTURE" -like 'ARM64*') { 'win-arm64' }
            return 'win-x64'
        }
        $system = if ((uname -s) -eq 'Darwin') { 'osx' } else { 'linux' }
        $processor = if ((uname -m) -in 'arm64', 'aarch64') { 'arm64' } else { (uname -m) -replace 'x86_64', 'x64' }
        "$system-$processor"
    }

    # Saves a file of the release in the temporary folder, and returns its path.
    function Save-File([string] $Name) {
        $path = Join-Path $folder $Name
        try {
            Invoke-WebRequest -UseBasicParsing -Uri "$BaseUrl/$Name" -OutFile $path
        } catch {
            throw "download: cannot download $BaseUrl/$Name ($($_.Exception.Message)); nothing was changed"
        }
        $path
    }

    function Find-Archive {
        foreach ($runtime in Get-Runtime) {
            $entry = "(?m)^(?<Hash>[0-9a-f]{64}) [ *](?<Name>(?<Folder>bookmarks-[0-9A-Za-z.+-]+-$runtime)\.(zip|tar\.gz))\r?$"
            if ($checksums -match $entry) { return $Matches }
        }
        throw "download: the $("release $version".Trim()) at $BaseUrl has no archive for $(@(Get-Runtime)[0])"
    }

    # Not through install.ps1, which the execution policy may block.
    function Install-OnWindows([string] $File, [string] $Unpacked) {
        Add-Type -AssemblyName System.IO.Compression.FileSystem
        [IO.Compression.ZipFile]::ExtractToDirectory($File, $folder)
        [string[]] $verb = if ($Uninstall) { 'uninstall' } else { 'setup', '--install' }
        & "$Unpacked/program/bm.exe" @verb @flags
    }

    function Install-OnUnix([string] $File, [string] $Unpacked) {
        tar -xzof $File -C $folder
        if ($LASTEXITCODE) { throw "download: cannot unpack $File; nothing was changed" }
        if ($Uninstall) { $flags += '--uninstall' }
        bash "$Unpacked/install.sh" @flags
    }

    [string[]] $flags = @(
        if ($Prefix) { '--prefix', $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Prefix) }
        if ($NoModifyRc) { '--no-modify-rc' }
        if ($AsZoxide -and -not $Uninstall) { '--as-zoxide' }
    )
    if (-not $BaseUrl) { $BaseUrl = $releaseUrl }
    if (-not $BaseUrl) { throw 'download: this copy is not part of a release; give -BaseUrl URL' }
    $BaseUrl = $BaseUrl.TrimEnd('/')

    $folder = Join-Path ([IO.Path]::GetTempPath()) "bookmarks-$([guid]::NewGuid())"
    $null = [IO.Directory]::CreateDirectory($folder)
    try {
        if (-not $checksums) { $checksums = [IO.File]::ReadAllText((Save-File SHA256SUMS)) }
        $archive = Find-Archive
        $file = Save-File $archive.Name
        if ((Get-FileHash -LiteralPath $file -Algorithm SHA256).Hash -ne $archive.Hash) {
            throw "download: $BaseUrl/$($archive.Name) does not match its checksum; nothing was changed"
        }

        $unpacked = Join-Path $folder $archive.Folder
        if ($onWindows) { Install-OnWindows $file $unpacked } else { Install-OnUnix $file $unpacked }
        if ($LASTEXITCODE) { throw "download: the installer ended with status $LASTEXITCODE" }
    } finally {
        Remove-Item -LiteralPath $folder -Recurse -Force -ErrorAction Ignore
    }
} @args
