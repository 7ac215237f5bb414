using System.Globalization;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Wording;

/// <summary>How to speak to one guest: their language's phrases, dates and money.</summary>
internal sealed record Voice(string Language, Phrases Says, CultureInfo Culture)
{
    /// <summary>Back offices send a tag, a three-letter code or the language's name.</summary>
    private static readonly (string Language, Phrases Hotel, Phrases Airline, string[] OtherNames)[] Known =
    [
        ("en", Phrases.English, AirlinePhrases.English, ["eng", "english"]),
        ("es", Phrases.Spanish, AirlinePhrases.Spanish, ["spa", "spanish", "español"]),
        ("fr", Phrases.French, AirlinePhrases.French, ["fra", "fre", "french", "français"]),
        ("de", Phrases.German, AirlinePhrases.German, ["deu", "ger", "german", "deutsch"]),
        ("pt", Phrases.Portuguese, AirlinePhrases.Portuguese, ["por", "portuguese", "português"]),
    ];

    private static readonly Dictionary<string, CultureInfo> Regions = CultureInfo
        .GetCultures(CultureTypes.SpecificCultures)
        .DistinctBy(culture => culture.Name)
        .ToDictionary(culture => culture.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The first of these languages that is spoken here, or else English.</summary>
    public static Voice For(PropertyKind kind, params IEnumerable<string?> languages) =>
        (
            from wanted in languages.Append(Languages.English)
            let tag = wanted?.Trim().Replace('_', '-').ToLowerInvariant() ?? ""
            from known in Known
            where tag.Split('-')[0] == known.Language || known.OtherNames.Contains(tag)
            let culture = Regions.GetValueOrDefault(tag) ?? Regions.GetValueOrDefault(known.Hotel.Culture) ?? CultureInfo.InvariantCulture
            select new Voice(known.Language, kind == PropertyKind.Airline ? known.Airline : known.Hotel, culture)
        ).First();

    public string Of(Money amount) => amount.ToString(Culture);

    public string Of(DateOnly date) => date.ToString(Says.DateFormat, Culture);

    /// <summary>The nights and the arrival, or each flight on a line of its own.</summary>
    public string Of(Itinerary itinerary) =>
        itinerary.Trip is { Legs: null } stay
            ? Says.NightsFrom(Extent(stay), Of(stay.Stay.Arrival))
            : string.Join(
                '\n',
                itinerary.Flights.Select(flight =>
                    flight.Schedule is { } schedule
                        ? $"{flight.Leg.Flight} {schedule.From}–{schedule.To}, {Of(schedule.DepartsAt.DateTime)}"
                        : $"{flight.Leg.Flight}, {Of(flight.Leg.Date)}"
                )
            );

    /// <summary>What a total is for.</summary>
    public string Extent(Trip trip) => Says.Party(trip.Units, Says.Nights(trip.Length));

    public string Of(DateTime local) => $"{Of(DateOnly.FromDateTime(local))}, {local.ToString("t", Culture)}";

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
