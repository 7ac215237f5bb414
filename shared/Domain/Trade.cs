using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Headroom.Messages;

namespace Headroom.Domain;

/// <summary>Text for staff is written once, in a hotel's words. For an airline this puts it into theirs.</summary>
public static partial class Trade
{
    /// <summary>A phrase goes before the words in it.</summary>
    private static readonly OrderedDictionary<string, string> ForAirlines = new(StringComparer.OrdinalIgnoreCase)
    {
        ["room classes"] = "cabins",
        ["staying that night"] = "on that flight",
        ["it stays"] = "it stays",
        ["mail stays"] = "mail stays",
        ["arrival date"] = "flight",
        ["an arrival"] = "a departure",
        ["empty hotel"] = "empty airline",
        ["hotel time"] = "at the first airport",
        ["before check-in"] = "before departure",
        ["guest's bill"] = "passenger's booking",
        ["stay"] = "journey",
        ["stays"] = "journeys",
        ["hotels"] = "airlines",
        ["hotel"] = "airline",
        ["rooms"] = "seats",
        ["room"] = "seat",
        ["classes"] = "cabins",
        ["class"] = "cabin",
        ["nights"] = "flights",
        ["night"] = "flight",
        ["guests"] = "passengers",
        ["guest"] = "passenger",
        ["arrivals"] = "departures",
        ["arrival"] = "departure",
        ["arrives"] = "departs",
        ["arriving"] = "departing",
        ["arrive"] = "depart",
    };

    private static readonly Regex HotelWords = new($@"\b(?:{string.Join('|', ForAirlines.Keys)})\b", RegexOptions.IgnoreCase);

    /// <param name="text">The program's own, and never a user's.</param>
    public static string Say(this PropertyKind kind, string text) =>
        kind == PropertyKind.Hotel
            ? text
            : HotelWords.Replace(text, word =>
                ForAirlines[word.Value] is var said && char.IsUpper(word.Value[0]) ? char.ToUpperInvariant(said[0]) + said[1..] : said
            );

    /// <summary>What stands in the braces, such as a name, is left as it is.</summary>
    public static string Say(this PropertyKind kind, [InterpolatedStringHandlerArgument(nameof(kind))] Sentence text) =>
        kind == text.Kind
            ? text.ToString()
            : throw new ArgumentException("The sentence was made for another kind of property.", nameof(text));

    [InterpolatedStringHandler]
    public readonly struct Sentence(int literalLength, int formattedCount, PropertyKind kind)
    {
        private readonly StringBuilder text = new(literalLength + (16 * formattedCount));

        public PropertyKind Kind => kind;

        public void AppendLiteral(string literal) => text.Append(kind.Say(literal));

        public void AppendFormatted<T>(T value, string? format = null) =>
            text.Append(value is IFormattable number ? number.ToString(format, CultureInfo.InvariantCulture) : value?.ToString());

        public override string ToString() => text.ToString();
    }
}
