using System.Globalization;
using System.Text;

namespace Headroom.WebConsole.Shell;

/// <summary>How the console writes a property's money, dates and classes.</summary>
internal sealed class Words(PropertySetup property)
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly LocalCalendar calendar = new(property.TimeZone);

    public static string Count(double count, string one, string? many = null) =>
        string.Create(Invariant, $"{count:#,0.#} {(Math.Round(count, 1) == 1 ? one : many ?? $"{one}s")}");

    public static string Percent(double share) => share.ToString(share is > 0 and < 0.1 ? "0.#%" : "0%", Invariant);

    public static string Date(DateOnly date) => date.ToString("d MMM yyyy", Invariant);

    public static string Day(DateOnly date) => date.ToString("ddd d MMM", Invariant);

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Flights(IEnumerable<Leg> legs) => string.Join(" + ", legs.Select(leg => leg.Flight));

    public static string Stay(PurchaserView guest) =>
        guest.Legs is { } legs
            ? $"{Day(guest.Arrival)}, {Flights(legs)}, {Count(guest.Guests, "passenger")}"
            : $"{Day(guest.Arrival)}, {Count(guest.Departure.DayNumber - guest.Arrival.DayNumber, "night")}";

    public static string Name(PurchaserView guest) => guest.Guest.Name is { Length: > 0 } name ? name : $"Booking {guest.BookingId}";

    /// <summary>An id made from a name, which none of those taken has.</summary>
    public static string NewId(string name, string fallback, IEnumerable<string?> taken)
    {
        var letters = name.Normalize(NormalizationForm.FormD)
            .Where(sign => char.GetUnicodeCategory(sign) != UnicodeCategory.NonSpacingMark);
        var words = string.Concat(letters.Select(sign => char.IsAsciiLetterOrDigit(sign) ? char.ToLowerInvariant(sign) : ' ').Take(50))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var id = words.Length > 0 ? string.Join('-', words) : fallback;
        return Enumerable.InfiniteSequence(2, 1).Select(number => $"{id}-{number}").Prepend(id).First(each => !taken.Contains(each));
    }

    /// <summary>For a form whose sending twice must have one effect.</summary>
    public static string FreshId() => $"{Guid.NewGuid():N}"[..12];

    /// <summary>A count of rooms, nights or guests, or of what an airline has in their place.</summary>
    public string Number(double count, string one, string? many = null) => property.Kind.Say(Count(count, one, many));

    /// <summary>Decimals are shown only where there are any.</summary>
    public string Money(decimal amount) =>
        (amount < 0 ? "−" : "") + new Money(Math.Abs(amount), Currency.Of(property.Currency)).ToString(Invariant, whole: amount % 1 == 0);

    /// <summary>For an estimate or a large sum.</summary>
    public string About(decimal amount) => Money(Math.Round(amount));

    public string Moment(DateTimeOffset moment) =>
        string.Create(Invariant, $"{Day(calendar.DateAt(moment))}, {calendar.TimeAt(moment):HH:mm}");

    public string Class(string? code) => property.Classes.FirstOrDefault(each => each.Code == code)?.Name ?? code ?? "";

    /// <summary>Why a fee is what it is, in the trade's words.</summary>
    public string Reason(FeeReason why)
    {
        var tightest = why.Nights.MinBy(night => night.UpgradeValue)!;
        var (better, gap) = (tightest.Classes[0], why.Units * why.Nights.Sum(night => night.Classes[0].Price - night.Classes[^1].Price));
        var worth = Math.Round((decimal)-why.UpgradeValue) switch
        {
            > 0 and var cost =>
                $"keeping {(why.Units > 1 ? why.Units : "one")} is worth about {About(cost)} against a retail gap of {About(gap)}",
            < 0 and var cost =>
                $"the move itself gains about {About(-cost)} by freeing a room that would sell, and the retail gap is {About(gap)}",
            _ => $"{(why.Units > 1 ? why.Units : "one")} can be spared, and the retail gap is {About(gap)}",
        };
        string?[] notes =
        [
            why.Acceptance is > 0 and < 1 ? $"About {Percent(why.Acceptance)} of guests would pay this fee." : null,
            why.Bound switch
            {
                FeeBound.Floor => "The campaign's floor holds it up.",
                FeeBound.Ceiling => "The campaign's ceiling holds it down.",
                _ => null,
            },
            why.Refused is null ? null : "It is a second chance, after a higher fee was let pass.",
            why.Trial == 0 ? null : $"It is a little {(why.Trial > 0 ? "higher" : "lower")} on purpose, to learn how guests respond.",
        ];
        var where = why.Nights.Count > 1 ? $" on {tightest.Flight ?? Day(tightest.Date)}" : "";
        var reason =
            $"has {Count(Math.Max(better.Available, 0), "room")} free{where}, "
            + $"with {Count(better.Demand, "more booking")} and {Count(better.Cancellations, "cancellation")} expected, "
            + $"so, counting other guests' upgrades, {worth}. {string.Join(' ', notes.OfType<string>())}";
        return $"{Class(better.Code)} {property.Kind.Say(reason.TrimEnd())}";
    }
}
