using Headroom.Messages;

namespace Headroom.Domain;

/// <summary>A booking of one unit as the back office reports it, by API or in a file.</summary>
public sealed record BookingDetails
{
    public const int MaxNights = 366;

    /// <summary>Must rise with each change. Zero means unversioned: it replaces only another unversioned report.</summary>
    public long Version { get; init; }

    public required DateOnly Arrival { get; init; }

    public required DateOnly Departure { get; init; }

    public required string Class { get; init; }

    /// <summary>Per night, in the property's currency.</summary>
    public required decimal Rate { get; init; }

    public BookingStatus Status { get; init; }

    public int Guests { get; init; } = 1;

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

    public BookingSource Source() => new(Segment, RateCode, Channel, Group);

    public FieldErrors Validate(string id, PropertySetup property)
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(id), "id", Identifier.Rule);
        errors.Require(Version >= 0, "version", "cannot be negative.");
        errors.RequireDate(Arrival, "arrival");
        errors.RequireDate(BookedOn, "bookedOn");
        errors.RequireDate(CancelledOn, "cancelledOn");
        errors.Require(Departure >= Arrival, "departure", "cannot be before the arrival.");
        errors.Require(Departure.DayNumber - Arrival.DayNumber <= MaxNights, "departure", $"a stay has at most {MaxNights} nights.");
        errors.RequireBetween(Rate, 0, PropertySetup.MaxAmount, "rate");
        errors.RequireBetween(Guests, 0, 1_000, "guests");
        errors.RequireText(Segment, 100, "segment");
        errors.RequireText(RateCode, 100, "rateCode");
        errors.RequireText(Channel, 100, "channel");
        errors.RequireText(Group, 100, "group");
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
