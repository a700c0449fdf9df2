using System.Runtime.InteropServices;
using Bookmarks.Core;
using Microsoft.Win32.SafeHandles;

namespace Bookmarks.Platform;

internal static partial class Kernel32
{
    public const uint ControlC = 0;
    public const uint WaitTimedOut = 258;

    private const string Library = "kernel32.dll";
    private const int TimedOut = 121;
    private const uint ReadAndWrite = 0xC000_0000;
    private const uint ShareReadAndWrite = 3;
    private const uint ShareEverything = 7;
    private const uint OpenExisting = 3;
    private const uint BackupSemantics = 0x0200_0000;
    private const uint OpenReparsePoint = 0x0020_0000;

    /// <summary>Opens CONIN$ or CONOUT$ for reading and writing, shared.</summary>
    public static SafeFileHandle OpenConsole(string name) => CreateFileW(name, ReadAndWrite, ShareReadAndWrite, 0, OpenExisting, 0, 0);

    /// <summary>The serial number of the path's volume, and the file index on that volume. A link is not followed.</summary>
    public static (long Volume, long Index)? FileId(string path)
    {
        // A folder can be opened only with backup semantics.
        using var handle = CreateFileW(PathText.ToNative(path), 0, ShareEverything, 0, OpenExisting, BackupSemantics | OpenReparsePoint, 0);
        if (handle.IsInvalid || GetFileInformationByHandle(handle, out var information) == 0)
            return null;
        return (information.Volume, ((long)information.IndexHigh << 32) | information.IndexLow);
    }

    /// <summary>Starts a program that has no window and inherits no handle.</summary>
    /// <param name="environment">Each is NAME=VALUE.</param>
    public static unsafe SafeFileHandle StartWithoutHandles(string commandLine, IEnumerable<string> environment)
    {
        const uint UnicodeEnvironment = 0x400, NoWindow = 0x0800_0000;
        const int FlagsAt = 15, UsesStandardHandles = 0x100;

        // A STARTUPINFOW of a 64-bit process, and a PROCESS_INFORMATION, which starts with two handles.
        Span<int> startup = stackalloc int[26];
        Span<nint> started = stackalloc nint[3];
        startup.Clear();
        startup[0] = startup.Length * sizeof(int);

        // Its three standard handles are null. Without this flag, ours may be copied even though none is inherited.
        startup[FlagsAt] = UsesStandardHandles;

        var block = string.Concat(environment.Order(StringComparer.OrdinalIgnoreCase).Select(variable => variable + '\0')) + '\0';
        fixed (char* line = (commandLine + '\0').ToCharArray(), variables = block)
        {
            if (CreateProcessW(0, line, 0, 0, inheritsHandles: 0, UnicodeEnvironment | NoWindow, variables, 0, startup, started) == 0)
                throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }

        new SafeFileHandle(started[1], ownsHandle: true).Dispose();
        return new SafeFileHandle(started[0], ownsHandle: true);
    }

    /// <summary>Whether a process serves this named pipe, even if it has no instance free.</summary>
    public static bool PipeExists(string name) =>
        WaitNamedPipeW($@"\\.\pipe\{name}", milliseconds: 1) != 0 || Marshal.GetLastPInvokeError() == TimedOut;

    [LibraryImport(Library)]
    public static partial int GetConsoleMode(SafeFileHandle console, out uint mode);

    [LibraryImport(Library)]
    public static partial int GenerateConsoleCtrlEvent(uint controlEvent, uint processGroup);

    [LibraryImport(Library)]
    public static partial int SetConsoleMode(SafeFileHandle console, uint mode);

    [LibraryImport(Library)]
    public static partial int GetConsoleScreenBufferInfo(SafeFileHandle console, Span<short> info);

    [LibraryImport(Library)]
    public static partial uint WaitForSingleObject(SafeFileHandle handle, uint milliseconds);

    [LibraryImport(Library)]
    public static partial int ReadConsoleInputW(SafeFileHandle console, out ConsoleEvent inputEvent, int count, out int read);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    public static partial int WriteConsoleW(SafeFileHandle console, string text, int length, out int written, nint reserved);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFileW(string name, uint access, uint share, nint security, uint creation, uint flags, nint template);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16, SetLastError = true)]
    private static partial int WaitNamedPipeW(string name, uint milliseconds);

    [LibraryImport(Library)]
    private static partial int GetFileInformationByHandle(SafeFileHandle handle, out FileInformation information);

    [LibraryImport(Library, SetLastError = true)]
    private static unsafe partial int CreateProcessW(
        nint program, char* line, nint processSecurity, nint threadSecurity, int inheritsHandles, uint flags, char* environment, nint directory,
        Span<int> startup, Span<nint> started);

    /// <summary>An INPUT_RECORD, with the fields that it has for a key.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 20)]
    public struct ConsoleEvent
    {
        private const ushort KeyEvent = 1;
        private const ushort AltKey = 0x12;

        [FieldOffset(0)] public ushort Kind;
        [FieldOffset(4)] public int IsDown;
        [FieldOffset(8)] public ushort Repeats;
        [FieldOffset(10)] public ushort Key;
        [FieldOffset(14)] public ushort Character;

        /// <summary>Whether the event types a character. One entered as an Alt code arrives when Alt is released.</summary>
        public readonly bool IsText => Kind == KeyEvent && Character != 0 && (IsDown != 0 || Key == AltKey);
    }

    /// <summary>A BY_HANDLE_FILE_INFORMATION.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 52)]
    private struct FileInformation
    {
        [FieldOffset(28)] public uint Volume;
        [FieldOffset(44)] public uint IndexHigh;
        [FieldOffset(48)] public uint IndexLow;
    }
}
