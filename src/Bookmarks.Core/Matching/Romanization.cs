using System.Text;
using AnyAscii;

namespace Bookmarks.Core;

/// <summary>
/// Spells other scripts in Latin letters: документы is "dokumenty", and 市场 is "ShiChang", where each capital starts a word.
/// AnyAscii spells one character at a time, from constant data. This class adds the rules that span two characters.
/// </summary>
public static class Romanization
{
    /// <summary>Greek is the first script after Latin and its accents.</summary>
    private const char FirstOtherLetter = '\u0370';

    private const char VoicedMark = '\u3099';
    private const char HalfVoicedMark = '\u309A';
    private const char Breve = '\u0306';

    /// <summary>Words that often name a folder, and in which a Han character does not have its most common reading.</summary>
    private static (string Word, string Pinyin)[] OtherReadings =>
    [
        ("音乐", "YinYue"), ("音樂", "YinYue"), ("银行", "YinHang"), ("銀行", "YinHang"), ("行业", "HangYe"), ("行業", "HangYe"),
        ("会计", "KuaiJi"), ("會計", "KuaiJi"), ("模板", "MuBan"), ("调试", "TiaoShi"), ("調試", "TiaoShi"), ("重构", "ChongGou"),
        ("重庆", "ChongQing"), ("重慶", "ChongQing"), ("长沙", "ChangSha"), ("厦门", "XiaMen"), ("出差", "ChuChai"),
    ];

    public static bool AppliesTo(string text)
    {
        if (Ascii.IsValid(text))
            return false;

        foreach (var rune in text.EnumerateRunes())
        {
            if (IsOtherLetter(rune))
                return true;
        }

        return false;
    }

    /// <summary>Latin letters, digits and symbols stay as they are.</summary>
    public static string Of(string text)
    {
        foreach (var (word, pinyin) in text.AsSpan().ContainsAnyInRange('\u4E00', '\u9FFF') ? OtherReadings : [])
            text = text.Replace(word, pinyin);

        var latin = new StringBuilder();
        var before = default(Rune);
        foreach (var rune in Composed(text).EnumerateRunes())
        {
            if (IsOtherLetter(rune))
                AppendLetter(latin, before, rune);
            else
                latin.Append(rune.ToString());
            before = rune;
        }

        return latin.ToString();
    }

    /// <summary>The block that is left out holds Latin letters with accents, such as those of Vietnamese.</summary>
    private static bool IsOtherLetter(Rune rune) => rune.Value is >= FirstOtherLetter and not (>= 0x1E00 and <= 0x1EFF) && Rune.IsLetter(rune);

    private static void AppendLetter(StringBuilder latin, Rune before, Rune letter)
    {
        // A spelling may hold punctuation, such as the apostrophe for ь. Nobody types that, and a slash would split the name.
        var spelling = string.Concat(Encoding.ASCII.GetString(letter.Transliterate()).Where(char.IsAsciiLetterOrDigit));
        var followsKana = before.Value is >= 'ぁ' and <= 'ヺ' && latin.Length > 0;
        if (IsAny(letter, "っッー"))
            return;

        if (IsAny(before, "っッ") && spelling != "")
        {
            // きって is "kitte", and まっちゃ is "matcha".
            latin.Append(spelling[0] == 'c' ? 't' : spelling[0]);
        }
        else if (followsKana && IsAny(letter, "ゃゅょャュョぁぃぅぇぉァィゥェォ"))
        {
            // A small kana replaces the vowel before it: きょ is "kyo", しゃ is "sha", and ファ is "fa".
            var replaced = latin[^1];
            latin.Length--;
            if (IsAny(before, "しじちシジチ"))
                spelling = spelling.TrimStart('y');
            if (replaced == 'u' && IsAny(before, "うウ"))
                latin.Append('w');
        }
        else if (IsAny(before, "οΟ") && IsAny(letter, "υύΥΎ"))
        {
            // μουσική is "mousiki", though υ alone is "y".
            spelling = Rune.IsUpper(letter) ? "U" : "u";
        }
        else if (IsAny(before, "αεΑΕ") && IsAny(letter, "υύΥΎ"))
        {
            // Ευρώπη is "Evropi".
            spelling = Rune.IsUpper(letter) ? "V" : "v";
        }

        latin.Append(spelling);
    }

    private static bool IsAny(Rune rune, string letters) => rune.IsBmp && letters.Contains((char)rune.Value);

    /// <summary>Joins the letters that macOS stores in parts, where the parts are spelt differently. string.Normalize needs ICU.</summary>
    private static string Composed(string text)
    {
        var composed = new StringBuilder(text.Length);
        foreach (var next in text)
        {
            if (composed.Length > 0 && Joined(composed[^1], next) is { } joined)
                composed[^1] = joined;
            else
                composed.Append(next);
        }

        return composed.ToString();
    }

    /// <summary>A Hangul syllable is numbered by its two or three letters, and a voiced kana follows its plain one.</summary>
    private static char? Joined(char first, char second) => (first, second) switch
    {
        ( >= '\u1100' and <= '\u1112', >= '\u1161' and <= '\u1175') => (char)(0xAC00 + ((first - 0x1100) * 588) + ((second - 0x1161) * 28)),
        ( >= '\uAC00' and <= '\uD7A3', >= '\u11A8' and <= '\u11C2') when (first - 0xAC00) % 28 == 0 => (char)(first + (second - 0x11A7)),
        ('う' or 'ウ', VoicedMark) => 'ヴ',
        ((>= 'か' and <= 'ほ') or (>= 'カ' and <= 'ホ'), VoicedMark) => (char)(first + 1),
        ((>= 'は' and <= 'ほ') or (>= 'ハ' and <= 'ホ'), HalfVoicedMark) => (char)(first + 2),
        ('и' or 'И', Breve) => (char)(first + 1),
        _ => null,
    };
}
