namespace Bookmarks.Core;

/// <summary>One part of a <see cref="Wildcard"/>.</summary>
public abstract class WildcardStep
{
    /// <summary>Any one character but a slash.</summary>
    public static WildcardStep AnyCharacter { get; } = new OneOf(_ => true);

    /// <summary>Any text without a slash.</summary>
    public static WildcardStep WithinName { get; } = new WithinNameStep();

    public static WildcardStep AnyText { get; } = new AnyTextStep();

    /// <summary>Nothing, or any text that ends with a slash.</summary>
    public static WildcardStep AnyParents { get; } = new AnyParentsStep();

    /// <summary>Nothing, or any text that starts with a slash.</summary>
    public static WildcardStep AnyDescendant { get; } = new AnyDescendantStep();

    /// <summary>Replaces the positions at which this step can start with those at which it can end.</summary>
    /// <param name="ends">One flag for each position in the text, including its end. The first is set.</param>
    internal abstract void Advance(ReadOnlySpan<char> text, Span<bool> ends, StringComparison comparison);

    public sealed class Literal(string literal) : WildcardStep
    {
        public string Text => literal;

        internal override void Advance(ReadOnlySpan<char> text, Span<bool> ends, StringComparison comparison)
        {
            for (var start = ends.LastIndexOf(true); start >= 0; start = ends[..start].LastIndexOf(true))
            {
                ends[start] = false;
                if (text[start..].StartsWith(literal, comparison))
                    ends[start + literal.Length] = true;
            }
        }
    }

    /// <summary>One character that passes the test, and is not a slash.</summary>
    public sealed class OneOf(Func<char, bool> accepts) : WildcardStep
    {
        internal override void Advance(ReadOnlySpan<char> text, Span<bool> ends, StringComparison comparison)
        {
            for (var i = text.Length - 1; i >= 0; i--)
                ends[i + 1] = ends[i] && text[i] != '/' && accepts(text[i]);
            ends[0] = false;
        }
    }

    private sealed class WithinNameStep : WildcardStep
    {
        internal override void Advance(ReadOnlySpan<char> text, Span<bool> ends, StringComparison comparison)
        {
            for (var i = 0; i < text.Length; i++)
                ends[i + 1] |= ends[i] && text[i] != '/';
        }
    }

    private sealed class AnyTextStep : WildcardStep
    {
        internal override void Advance(ReadOnlySpan<char> text, Span<bool> ends, StringComparison comparison) => ends.Fill(true);
    }

    private sealed class AnyParentsStep : WildcardStep
    {
        internal override void Advance(ReadOnlySpan<char> text, Span<bool> ends, StringComparison comparison)
        {
            for (var i = 0; i < text.Length; i++)
                ends[i + 1] |= text[i] == '/';
        }
    }

    private sealed class AnyDescendantStep : WildcardStep
    {
        internal override void Advance(ReadOnlySpan<char> text, Span<bool> ends, StringComparison comparison)
        {
            for (var i = 0; i < text.Length; i++)
            {
                if (ends[i] && text[i] == '/')
                {
                    ends[i..].Fill(true);
                    return;
                }
            }
        }
    }
}
