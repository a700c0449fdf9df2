namespace Bookmarks.Core;

/// <summary>
/// The folders that <c>bm forget</c> has dropped, which discovery must not offer again. Only hashes are kept: of the path, and of the
/// identity, which stays the same when the folder or a parent moves. A final slash marks a whole tree.
/// </summary>
/// <param name="changed">Told of each fingerprint that is added or removed.</param>
public sealed class ForgottenFolders(Action<long> changed)
{
    private readonly HashSet<long> _fingerprints = [];

    public IReadOnlySet<long> Fingerprints => _fingerprints;

    /// <param name="disk">Null compares only paths, which is quicker.</param>
    public bool Covers(string path, IFileProbe? disk) => _fingerprints.Count > 0 && Covering(path, disk).Any(_fingerprints.Contains);

    public void Add(string path, bool withAllBelow, IFileProbe disk)
    {
        foreach (var fingerprint in FingerprintsOf(path, withAllBelow, disk))
            Add(fingerprint);
    }

    public void Add(long fingerprint)
    {
        if (_fingerprints.Add(fingerprint))
            changed(fingerprint);
    }

    /// <summary>Removes whatever covers this folder, because the user works there again.</summary>
    public void Lift(string path, IFileProbe disk)
    {
        foreach (var fingerprint in _fingerprints.Count > 0 ? Covering(path, disk) : [])
        {
            if (_fingerprints.Remove(fingerprint))
                changed(fingerprint);
        }
    }

    private static IEnumerable<long> Covering(string path, IFileProbe? disk) =>
        FingerprintsOf(path, withAllBelow: false, disk).Concat(PathText.SelfAndAncestors(path).SelectMany(tree => FingerprintsOf(tree, withAllBelow: true, disk)));

    private static IEnumerable<long> FingerprintsOf(string path, bool withAllBelow, IFileProbe? disk)
    {
        var end = withAllBelow ? "/" : "";
        yield return RawText.Hash(RawText.Encode(path + end));
        if (disk?.Identity(path) is { } identity && identity.IsSafe())
            yield return RawText.Hash(RawText.Encode($"{identity.Inode}:{identity.Birth}{end}"));
    }
}
