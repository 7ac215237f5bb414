using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Wording;

namespace Headroom.Upgrades.Invitations;

/// <summary>What an invitation's template may speak of. It is given no price, because the fee is set at the click.</summary>
/// <param name="BetterClasses">Nearest first.</param>
internal sealed record Invitation(
    Property Property,
    Voice Voice,
    string? GuestName,
    Stay Stay,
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
            Voice.For(language),
            "Ana Example",
            new Stay(today.AddDays(5), today.AddDays(8)),
            codes[0],
            [.. better],
            isReminder
        );
    }

    public Dictionary<string, object> Fields() =>
        new()
        {
            ["property"] = Property.Details.Name,
            ["guest"] = GuestName ?? "",
            ["stay"] = Voice.Of(Stay),
            ["arrival"] = Voice.Of(Stay.Arrival),
            ["departure"] = Voice.Of(Stay.Departure),
            ["nights"] = Stay.Length,
            ["booked_class"] = Property.RoomOf(BookedClass, Voice.Language).Name,
            ["better_classes"] = Voice.Either(BetterClasses.Select(code => Property.RoomOf(code, Voice.Language).Name)),
            ["reminder"] = IsReminder,
        };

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
