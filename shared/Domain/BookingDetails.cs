using Headroom.Messages;

namespace Headroom.Domain;

/// <summary>A room, or a party on some flights, as the back office reports it, by API or in a file.</summary>
public sealed record BookingDetails
{
    public const int MaxNights = 366,
        MaxLegs = 8;

    /// <summary>Must rise with each change. Zero means unversioned: it replaces only another unversioned report.</summary>
    public long Version { get; init; }

    /// <summary>A hotel must give both dates. An airline's follow from its legs.</summary>
    public DateOnly Arrival { get; init; }

    public DateOnly Departure { get; init; }

    /// <summary>An airline's flights, in order, all in the one cabin.</summary>
    public IReadOnlyList<Leg>? Legs { get; init; }

    public required string Class { get; init; }

    /// <summary>Per night, or per passenger and leg, in the property's currency.</summary>
    public required decimal Rate { get; init; }

    /// <summary>Only checked, so that a rate in another currency is refused.</summary>
    public string? Currency { get; init; }

    public BookingStatus Status { get; init; }

    public int Guests { get; init; } = 1;

    /// <summary>The id of the reservation's first room, where this is another of them.</summary>
    public string? PartOf { get; init; }

    public string? Segment { get; init; }

    public string? RateCode { get; init; }

    public string? Channel { get; init; }

    /// <summary>The code of the group or block that it belongs to.</summary>
    public string? Group { get; init; }

    public Guest? Guest { get; init; }

    /// <summary>Left out, it is the day the booking was first reported.</summary>
    public DateOnly? BookedOn { get; init; }

    /// <summary>Left out, it is the day the cancellation was first reported.</summary>
    public DateOnly? CancelledOn { get; init; }

    public BookingDetails WithDatesOfLegs() =>
        Legs is [_, ..] legs && legs.All(leg => leg?.Date < DateOnly.MaxValue)
            ? this with
            {
                Arrival = legs.Min(leg => leg.Date),
                Departure = legs.Max(leg => leg.Date).AddDays(1),
            }
            : this;

    public Trip Trip() => new(new Stay(Arrival, Departure), Legs, Guests);

    public bool SaysTheSameAs(BookingDetails other) =>
        this with { Legs = null } == other with { Legs = null } && (Legs ?? []).SequenceEqual(other.Legs ?? []);

    public BookingSource Source() => new(Segment, RateCode, Channel, Group);

    public FieldErrors Validate(string id, PropertySetup property)
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(id), "id", Identifier.Rule);
        errors.Require(Version >= 0, "version", "cannot be negative.");
        errors.Require(
            property.IsAirline
                ? Legs is { Count: > 0 and <= MaxLegs }
                    && Legs.All(leg => Identifier.IsValid(leg?.Flight))
                    && Legs.Distinct().Count() == Legs.Count
                : Legs is null,
            "legs",
            property.IsAirline ? $"must list from 1 to {MaxLegs} different flights, each with its number and date." : "are for an airline."
        );
        errors.Require(property.IsAirline || Arrival != default, "arrival", "is required.");
        errors.Require(property.IsAirline || Departure != default, "departure", "is required.");
        errors.Require(PartOf is null || Identifier.IsValid(PartOf), "partOf", Identifier.Rule);
        errors.RequireText(Guest?.Phone, 40, "guest.phone");
        errors.RequireDate(Arrival == default && Legs is not [_, ..] ? null : Arrival, "arrival");
        errors.RequireDate(BookedOn, "bookedOn");
        errors.RequireDate(CancelledOn, "cancelledOn");
        errors.Require(Departure >= Arrival, "departure", "cannot be before the arrival.");
        errors.Require(Departure.DayNumber - Arrival.DayNumber <= MaxNights, "departure", $"a stay has at most {MaxNights} nights.");
        errors.RequireBetween(Rate, 0, PropertySetup.MaxAmount, "rate");
        errors.Require(
            Currency?.Equals(property.Currency, StringComparison.OrdinalIgnoreCase) ?? true,
            "currency",
            $"must be the property's currency, {property.Currency}."
        );
        errors.RequireBetween(Guests, property.IsAirline ? 1 : 0, 1_000, "guests");
        errors.RequireText(Segment, 100, "segment");
        errors.RequireText(RateCode, 100, "rateCode");
        errors.RequireText(Channel, 100, "channel");
        errors.RequireText(Group, 100, "group");
        errors.RequireText(Guest?.LoyaltyTier, 100, "guest.loyaltyTier");
        errors.RequireText(Guest?.Name, 200, "guest.name");
        errors.RequireText(Guest?.Language, 35, "guest.language");
        errors.Require(string.IsNullOrEmpty(Guest?.Email) || EmailAddress.IsValid(Guest.Email), "guest.email", EmailAddress.Rule);
        if (property.RankOf(Class) < 0)
        {
            errors.Add("class", $"must be one of the property's classes: {string.Join(", ", property.Classes.Select(each => each.Code))}.");
        }

        return errors;
    }
}
