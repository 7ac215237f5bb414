using Headroom.Upgrades.Mail;
using Headroom.Upgrades.Properties;

namespace Headroom.Upgrades.Invitations;

internal static class TemplateEndpoints
{
    private const string Template = "/campaigns/{campaignId}/templates/{language}";
    private const int TestMailsAnHour = 20;

    public static void MapTemplates(this IEndpointRouteBuilder routes)
    {
        var read = routes.MapProperty("Mail", Scope.Reports, Scope.Campaigns);
        read.MapGet(Template, GetAsync).WithSummary("Read a campaign's invitation in one language");
        read.MapPost("/mail/preview", PreviewAsync).WithSummary("Fill in a template for a made-up booking");

        var change = routes.MapProperty("Mail", Scope.Campaigns);
        change.MapPut(Template, ChangeAsync).Audited("Changed a mail template").WithSummary("Set a campaign's invitation in one language");
        change
            .MapDelete(Template, (string propertyId, string campaignId, string language, UpgradesDb db, CancellationToken cancellation) =>
                ChangeAsync(propertyId, campaignId, language, null, db, cancellation)
            )
            .Audited("Reset a mail template")
            .WithSummary("Go back to the built-in invitation");
        change.MapPost("/mail/test", SendTestAsync).Audited("Sent a test mail").WithSummary("Send a preview to an address");
    }

    private static async Task<Results<Ok<TemplateView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string campaignId,
        string language,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        if (
            await db.Campaigns.FindAsync([propertyId, campaignId], cancellation) is not { } campaign
            || !Languages.Names.ContainsKey(language)
        )
        {
            return Problems.NotFound("template", $"{campaignId}/{language}");
        }

        var sample = Invitation.Sample(await db.Properties.SingleAsync(each => each.Id == propertyId, cancellation), language, default);
        var own = campaign.Templates.GetValueOrDefault(language);
        return TypedResults.Ok(new TemplateView(language, own ?? sample.Voice.Says.Invitation, own is not null, [.. sample.Fields().Keys]));
    }

    private static async Task<Results<NoContent, ProblemHttpResult>> ChangeAsync(
        string propertyId,
        string campaignId,
        string language,
        MailTemplate? template,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        if (
            await db.Campaigns.FindAsync([propertyId, campaignId], cancellation) is not { } campaign
            || !Languages.Names.ContainsKey(language)
        )
        {
            return Problems.NotFound("template", $"{campaignId}/{language}");
        }

        var templates = campaign.Templates.Where(each => each.Key != language).ToDictionary();
        if (template is not null)
        {
            var property = await db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
            var sample = Invitation.Sample(property, language, default);
            if (
                sample.Validate(template).Union((sample with { IsReminder = true, GuestName = null }).Validate(template)).ToList() is
                { Count: > 0 } errors
            )
            {
                return Problems.Invalid(errors);
            }

            templates[language] = template;
        }

        campaign.Templates = templates;
        await db.CommitAsync(cancellation);
        return TypedResults.NoContent();
    }

    private static Task<Results<Ok<MailPreview>, ProblemHttpResult>> PreviewAsync(
        string propertyId,
        SampleMail sample,
        UpgradesDb db,
        PlatformSettings platform,
        PlatformClock clock,
        CancellationToken cancellation
    ) => WriteAsync(propertyId, sample, db, platform, clock, (_, _) => { }, cancellation);

    private static async Task<Results<Ok<MailPreview>, ProblemHttpResult>> SendTestAsync(
        string propertyId,
        SampleMail sample,
        UpgradesDb db,
        PostRoom post,
        PlatformSettings platform,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        if (!EmailAddress.IsValid(sample.To))
        {
            return Problems.Invalid("to", EmailAddress.Rule);
        }

        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var hourAgo = clock.Now.AddHours(-1);
        if (
            await db.Mails.CountAsync(
                mail => mail.PropertyId == propertyId && mail.BookingId == null && mail.QueuedAt > hourAgo,
                cancellation
            ) >= TestMailsAnHour
        )
        {
            return TypedResults.Problem(
                $"A property may send {TestMailsAnHour} test mails an hour.",
                statusCode: StatusCodes.Status429TooManyRequests
            );
        }

        var reply = await WriteAsync(
            propertyId,
            sample,
            db,
            platform,
            clock,
            (property, letter) => post.Queue(MailKind.Test, property, sample.To, letter),
            cancellation
        );
        await db.CommitAsync(cancellation);
        return reply;
    }

    private static async Task<Results<Ok<MailPreview>, ProblemHttpResult>> WriteAsync(
        string propertyId,
        SampleMail sample,
        UpgradesDb db,
        PlatformSettings platform,
        PlatformClock clock,
        Action<Property, Letter> then,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var invitation = Invitation.Sample(property, sample.Language, property.Calendar.DateAt(clock.Now), sample.Reminder);
        var errors = invitation.Validate(sample.Template);
        errors.Require(Languages.Names.ContainsKey(sample.Language), "language", Languages.Rule);
        if (errors.Count > 0)
        {
            return Problems.Invalid(errors);
        }

        var letter = invitation.Write(sample.Template, platform.Link("/u/sample"));
        then(property, letter);
        return TypedResults.Ok(letter.Render(property, platform));
    }
}
