using System.Globalization;

namespace Headroom.Upgrades.Wording;

/// <summary>How to speak to one guest: their language's phrases, dates and money.</summary>
internal sealed record Voice(string Language, Phrases Says, CultureInfo Culture)
{
    /// <summary>Back offices send a tag, a three-letter code or the language's name.</summary>
    private static readonly (string Language, Phrases Says, string[] OtherNames)[] Known =
    [
        ("en", Phrases.English, ["eng", "english"]),
        ("es", Phrases.Spanish, ["spa", "spanish", "español"]),
        ("fr", Phrases.French, ["fra", "fre", "french", "français"]),
        ("de", Phrases.German, ["deu", "ger", "german", "deutsch"]),
        ("pt", Phrases.Portuguese, ["por", "portuguese", "português"]),
    ];

    private static readonly Dictionary<string, CultureInfo> Regions = CultureInfo
        .GetCultures(CultureTypes.SpecificCultures)
        .DistinctBy(culture => culture.Name)
        .ToDictionary(culture => culture.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The first of these languages that is spoken here, or else English.</summary>
    public static Voice For(params IEnumerable<string?> languages) =>
        (
            from wanted in languages.Append(Languages.English)
            let tag = wanted?.Trim().Replace('_', '-').ToLowerInvariant() ?? ""
            from known in Known
            where tag.Split('-')[0] == known.Language || known.OtherNames.Contains(tag)
            let culture = Regions.GetValueOrDefault(tag) ?? Regions.GetValueOrDefault(known.Says.Culture) ?? CultureInfo.InvariantCulture
            select new Voice(known.Language, known.Says, culture)
        ).First();

    public string Of(Money amount) => amount.ToString(Culture);

    public string Of(DateOnly date) => date.ToString(Says.DateFormat, Culture);

    public string Of(Stay stay) => Says.NightsFrom(Says.Nights(stay.Length), Of(stay.Arrival));

    public string Of(DateTimeOffset moment, LocalCalendar calendar) =>
        $"{Of(calendar.DateAt(moment))}, {calendar.TimeAt(moment).ToString("t", Culture)}";

    public string Of(TimeSpan time) =>
        Math.Max(1, (int)(time.TotalMinutes + 0.1)) is < 120 and var minutes ? Says.Minutes(minutes) : Says.Hours((int)time.TotalHours);

    public string Percent(decimal share) => share.ToString("P0", Culture);

    public string Either(IEnumerable<string> choices) =>
        choices.ToArray() switch
        {
            [.. { Length: > 0 } first, var last] => $"{string.Join(", ", first)} {Says.Or} {last}",
            var only => string.Concat(only),
        };
}
