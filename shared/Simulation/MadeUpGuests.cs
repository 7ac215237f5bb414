using Headroom.Domain;
using Headroom.Histories;
using Headroom.Messages;

namespace Headroom.Simulation;

internal static class MadeUpGuests
{
    private static readonly string[] GivenNames =
    [
        "Ana",
        "Ben",
        "Chloé",
        "Diogo",
        "Elif",
        "Femi",
        "Greta",
        "Hugo",
        "Inês",
        "Jonas",
        "Keiko",
    ];
    private static readonly string[] FamilyNames =
    [
        "Alves",
        "Brandt",
        "Costa",
        "Dubois",
        "Evans",
        "Ferrer",
        "Gomes",
        "Haas",
        "Ito",
        "Jensen",
        "Khan",
        "Lund",
        "Moreau",
    ];

    /// <summary>Gives a booking the next id, and a guest.</summary>
    public static void AddMadeUp(this List<BookingRow> rows, string prefix, BookingDetails booking)
    {
        var id = $"{prefix}{rows.Count + 1:00000}";
        var name = $"{GivenNames[rows.Count % GivenNames.Length]} {FamilyNames[rows.Count % FamilyNames.Length]}";
        rows.Add(new BookingRow(rows.Count + 2, id, booking with { Guest = new Guest($"{id.ToLowerInvariant()}@guest.example", name) }));
    }

    /// <summary>The wait for the next of a stream of events that come once in a unit of time.</summary>
    public static double Exponential(this Random random) => -Math.Log(1 - random.NextDouble());
}
