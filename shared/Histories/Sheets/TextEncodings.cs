using System.Text;

namespace Headroom.Histories.Sheets;

internal static class TextEncodings
{
    public const string Western = "windows-1252";

    public static readonly string[] CodePages =
    [
        Western,
        "windows-1250",
        "windows-1251",
        "windows-1253",
        "windows-1254",
        "macintosh",
        "ibm850",
        "shift_jis",
        "gb18030",
        "big5",
        "euc-kr",
    ];

    private const int SampleLength = 60;

    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding? Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <returns>The form of Unicode that the file is in. Null for a code page, which no file names.</returns>
    public static Encoding? Unicode(Stream file)
    {
        var (block, chars) = (new byte[65_536], new char[65_540]);
        file.Position = 0;
        var length = file.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
        switch (block.AsSpan(0, length))
        {
            case [0xFF, 0xFE, 0, 0, ..]:
                return Encoding.UTF32;
            case [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..]:
                return Encoding.Unicode;
            case [0xFE, 0xFF, ..] or [0, not 0, 0, ..]:
                return Encoding.BigEndianUnicode;
            case [0xEF, 0xBB, 0xBF, ..]:
                return Encoding.UTF8;
        }

        // A code page hardly ever spells valid UTF-8 by chance. So a few broken bytes among good ones cost their rows, not every accent.
        var (decoder, good, broken) = (Encoding.UTF8.GetDecoder(), 0L, 0L);
        for (; length > 0; length = file.Read(block))
        {
            var text = chars.AsSpan(0, decoder.GetChars(block.AsSpan(0, length), chars, flush: file.Position == file.Length));
            foreach (var sign in Ascii.IsValid(text) ? [] : text)
            {
                (good, broken) = sign switch
                {
                    '\uFFFD' => (good, broken + 1),
                    > '\x7F' => (good + 1, broken),
                    _ => (good, broken),
                };
            }
        }

        return good >= 2 * broken ? Encoding.UTF8 : null;
    }

    /// <summary>Text around the first byte outside ASCII, and whether all such bytes stand alone or in pairs, as accents do in Latin words.</summary>
    public static (byte[] Sample, bool LooksLatin) Examine(Stream file)
    {
        file.Position = 0;
        var (first, run, longest) = (-1L, 0, 0);
        for (var next = file.ReadByte(); next >= 0; next = file.ReadByte())
        {
            run = next > 127 ? run + 1 : 0;
            (first, longest) = (first < 0 && run > 0 ? file.Position - 1 : first, Math.Max(longest, run));
        }

        var sample = new byte[SampleLength];
        file.Position = Math.Max(0, first - (SampleLength / 2));
        Array.Resize(ref sample, file.ReadAtLeast(sample, SampleLength, throwOnEndOfStream: false));
        return (sample, longest <= 2);
    }

    /// <summary>The first value in the sample that is not plain ASCII, as this code page would have it.</summary>
    public static string Word(byte[] sample, string codePage) =>
        Named(codePage)!.GetString(sample).Split(',', ';', '\t', '|', '\r', '\n', '"').FirstOrDefault(value => !Ascii.IsValid(value)) ?? "";
}
