using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Quotes;
using Headroom.Upgrades.Wording;

namespace Headroom.Upgrades.Invitations;

/// <summary>What an invitation's template may speak of. It is given no price, because the fee is set at the click.</summary>
/// <param name="BetterClasses">Nearest first.</param>
internal sealed record Invitation(
    Property Property,
    Voice Voice,
    string? GuestName,
    Itinerary Itinerary,
    string BookedClass,
    IReadOnlyList<string> BetterClasses,
    bool IsReminder
)
{
    public static Invitation Sample(Property property, string language, DateOnly today, bool isReminder = false)
    {
        var codes = property.Details.Classes.Select(each => each.Code).Reverse().ToList();
        var better = codes.Skip(1).Take(StayPricer.MaxChoices).DefaultIfEmpty(codes[0]);
        return new Invitation(
            property,
            property.VoiceFor(language),
            "Ana Example",
            Itinerary.Sample(property, today.AddDays(5)),
            codes[0],
            [.. better],
            isReminder
        );
    }

    public Dictionary<string, object> Fields()
    {
        var (trip, booked) = (Itinerary.Trip, Property.RoomOf(BookedClass, Voice.Language).Name);
        var better = Voice.Either(BetterClasses.Select(code => Property.RoomOf(code, Voice.Language).Name));
        return trip.Legs is null
            ? new()
            {
                ["property"] = Property.Details.Name,
                ["guest"] = GuestName ?? "",
                ["stay"] = Voice.Of(Itinerary),
                ["arrival"] = Voice.Of(trip.Stay.Arrival),
                ["departure"] = Voice.Of(trip.Stay.Departure),
                ["nights"] = trip.Length,
                ["booked_class"] = booked,
                ["better_classes"] = better,
                ["reminder"] = IsReminder,
            }
            : new()
            {
                ["property"] = Property.Details.Name,
                ["passenger"] = GuestName ?? "",
                ["flights"] = Voice.Of(Itinerary),
                ["departure"] = Voice.Of(trip.Stay.Arrival),
                ["passengers"] = trip.Units,
                ["booked_cabin"] = booked,
                ["better_cabins"] = better,
                ["reminder"] = IsReminder,
            };
    }

    /// <param name="template">One that <see cref="Liquid.Check"/> has passed.</param>
    public Letter Write(MailTemplate template, string link) =>
        new(
            Voice,
            Liquid.RenderLine(template.Subject, Fields()),
            Liquid.RenderLine(template.Heading, Fields()),
            Liquid.Render(template.Message, Fields())
        )
        {
            Link = link,
            Photo = BetterClasses.Select(Property.PhotoOf).LastOrDefault(photo => photo is not null),
        };

    public FieldErrors Validate(MailTemplate template)
    {
        var errors = new FieldErrors();
        foreach (
            var (field, source, longest) in new[]
            {
                ("subject", template.Subject, 500),
                ("heading", template.Heading, 500),
                ("message", template.Message, 5_000),
            }
        )
        {
            if (Liquid.Check(source, longest, Fields()) is { } fault)
            {
                errors.Add(field, fault);
            }
        }

        return errors;
    }
}
