using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace Bookmarks.Platform;

/// <summary>Windows access control lists. Outside the user's profile, a new folder is by default open to every user of the machine.</summary>
[SupportedOSPlatform("windows")]
internal static class AccessLists
{
    private const InheritanceFlags AllInside = InheritanceFlags.ContainerInherit | InheritanceFlags.ObjectInherit;

    /// <summary>Creates a folder that is as private as a profile: for this user, the system and administrators.</summary>
    public static void CreatePrivateDirectory(string path)
    {
        if (Directory.Exists(path))
            return;

        using var me = WindowsIdentity.GetCurrent();
        var list = new DirectorySecurity();
        list.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        foreach (var who in new[] { me.User!, Sid(WellKnownSidType.LocalSystemSid), Sid(WellKnownSidType.BuiltinAdministratorsSid) })
            list.AddAccessRule(new(who, FileSystemRights.FullControl, AllInside, PropagationFlags.None, AccessControlType.Allow));

        if (Path.GetDirectoryName(path) is { } parent)
            Directory.CreateDirectory(parent);
        new DirectoryInfo(path).Create(list);
    }

    private static SecurityIdentifier Sid(WellKnownSidType type) => new(type, domainSid: null);
}
