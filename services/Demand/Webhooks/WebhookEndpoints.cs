using Headroom.Demand.Properties;

namespace Headroom.Demand.Webhooks;

internal static class WebhookEndpoints
{
    private const int MaxWebhooks = 20;

    public static void MapWebhooks(this IEndpointRouteBuilder routes)
    {
        var webhooks = routes.MapProperty("Events", Scope.Setup).MapGroup("/webhooks");
        webhooks
            .MapGet("", ListAsync)
            .AddEndpointFilter<KnownProperty<DemandDb, Property>>()
            .WithSummary("List the webhooks, with their secrets");
        webhooks.MapPut("/{webhookId}", PutAsync).Audited("Saved a webhook").WithSummary("Add or change a webhook");
        webhooks.MapDelete("/{webhookId}", DeleteAsync).Audited("Removed a webhook").WithSummary("Remove a webhook and its deliveries");
        webhooks
            .MapPost("/{webhookId}/secret", RotateAsync)
            .Audited("Changed a webhook's secret")
            .WithSummary("Make a new secret; the old one still signs for a day");
        webhooks.MapGet("/{webhookId}/deliveries", ListDeliveriesAsync).WithSummary("List a webhook's deliveries, newest first");
        webhooks
            .MapPost("/{webhookId}/deliveries/{deliveryId:long}/replay", ReplayAsync)
            .Audited("Replayed a delivery")
            .WithSummary("Send a delivery again now");
        routes
            .MapProperty("Events", Scope.Reports)
            .MapGet("/webhook-health", CountAsync)
            .AddEndpointFilter<KnownProperty<DemandDb, Property>>()
            .WithSummary("Count the deliveries that are failing");
    }

    private static async Task<Page<WebhookView>> ListAsync(string propertyId, DemandDb db, CancellationToken cancellation) =>
        new(
            await Views(db, db.Webhooks.Where(each => each.PropertyId == propertyId).OrderBy(each => each.Id)).ToListAsync(cancellation),
            null
        );

    private static async Task<WebhookHealth> CountAsync(string propertyId, DemandDb db, CancellationToken cancellation)
    {
        var all = (await ListAsync(propertyId, db, cancellation)).Items;
        return new WebhookHealth(
            all.Sum(each => each.Retrying),
            all.Sum(each => each.Failed),
            all.Any(each => each.Enabled && each.Events?.Contains(EventType.GuestMessage.Name) == true)
        );
    }

    private static Task<Results<Ok<WebhookView>, ProblemHttpResult>> PutAsync(
        string propertyId,
        string webhookId,
        WebhookSetup setup,
        DemandDb db,
        TargetRule rule,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<WebhookView>>(
            propertyId,
            async _ =>
            {
                var (errors, types) = (new FieldErrors(), EventType.All.Select(type => type.Name).ToList());
                var isUrl =
                    Uri.TryCreate(setup.Url, UriKind.Absolute, out var url)
                    && url is { Scheme: "http" or "https", UserInfo: "" }
                    && setup.Url.Length <= 2_000;
                errors.Require(Identifier.IsValid(webhookId), "id", Identifier.Rule);
                errors.Require(isUrl, "url", "must start with https:// and hold no user name.");
                errors.Require(!isUrl || rule.MayBeAllowed(url!), "url", TargetRule.Refusal);
                errors.Require(
                    setup.Events is null || (setup.Events.Count > 0 && setup.Events.All(types.Contains)),
                    "events",
                    $"must be some of {string.Join(", ", types)}."
                );
                if (errors.Count > 0)
                {
                    return Problems.Invalid(errors);
                }

                var webhook = await db.Webhooks.FindAsync([propertyId, webhookId], cancellation);
                if (webhook is null && await db.Webhooks.CountAsync(each => each.PropertyId == propertyId, cancellation) >= MaxWebhooks)
                {
                    return Problems.Conflict($"A property has at most {MaxWebhooks} webhooks.");
                }

                webhook ??= db.Add(new Webhook { PropertyId = propertyId, Id = webhookId }).Entity;
                (webhook.Url, webhook.Events, webhook.Enabled) = (url!.AbsoluteUri, setup.Events?.Distinct().ToArray(), setup.Enabled);
                return await SaveAsync(webhook, db, cancellation);
            },
            cancellation
        );

    private static Task<Results<Ok<WebhookView>, ProblemHttpResult>> RotateAsync(
        string propertyId,
        string webhookId,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<WebhookView>>(
            propertyId,
            async _ =>
            {
                var webhook = await db.Webhooks.FindAsync([propertyId, webhookId], cancellation);
                webhook?.Rotate();
                return webhook is null ? Problems.NotFound("webhook", webhookId) : await SaveAsync(webhook, db, cancellation);
            },
            cancellation
        );

    private static async Task<NoContent> DeleteAsync(string propertyId, string webhookId, DemandDb db, CancellationToken cancellation)
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        await db.Webhooks.Where(each => each.PropertyId == propertyId && each.Id == webhookId).ExecuteDeleteAsync(cancellation);
        await db.CommitAsync(cancellation);
        return TypedResults.NoContent();
    }

    private static async Task<Results<Ok<Page<WebhookDeliveryView>>, ProblemHttpResult>> ListDeliveriesAsync(
        string propertyId,
        string webhookId,
        [AsParameters] Paging paging,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        var before = paging.BeforeNumber();
        var deliveries = db
            .Deliveries.AsNoTracking()
            .Where(each => each.PropertyId == propertyId && each.WebhookId == webhookId && each.Id < before);
        return await db.Webhooks.FindAsync([propertyId, webhookId], cancellation) is null
            ? Problems.NotFound("webhook", webhookId)
            : TypedResults.Ok(
                await paging.ReadAsync(deliveries.OrderByDescending(each => each.Id), each => each.Id, each => each.ToView(), cancellation)
            );
    }

    private static Task<Results<Ok<WebhookDeliveryView>, ProblemHttpResult>> ReplayAsync(
        string propertyId,
        string webhookId,
        long deliveryId,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<WebhookDeliveryView>>(
            propertyId,
            async _ =>
            {
                if (
                    await db.Deliveries.FindAsync([deliveryId], cancellation) is not { } delivery
                    || (delivery.PropertyId, delivery.WebhookId) != (propertyId, webhookId)
                )
                {
                    return Problems.NotFound("delivery", deliveryId);
                }

                delivery.Replay();
                return delivery.Body is null
                    ? Problems.Conflict("A message to a guest is not kept. Resend the guest's link instead.")
                    : TypedResults.Ok(delivery.ToView());
            },
            cancellation
        );

    private static async Task<Ok<WebhookView>> SaveAsync(Webhook webhook, DemandDb db, CancellationToken cancellation)
    {
        await db.SaveChangesAsync(cancellation);
        return TypedResults.Ok(
            await Views(db, db.Webhooks.Where(each => each.PropertyId == webhook.PropertyId && each.Id == webhook.Id))
                .SingleAsync(cancellation)
        );
    }

    private static IQueryable<WebhookView> Views(DemandDb db, IQueryable<Webhook> webhooks) =>
        from webhook in webhooks
        select new WebhookView(
            webhook.Id,
            webhook.Url,
            webhook.Events,
            webhook.Enabled,
            webhook.Secret,
            db.Deliveries.Count(each =>
                each.PropertyId == webhook.PropertyId && each.WebhookId == webhook.Id && each.DueAt != null && each.Failures > 0
            ),
            db.Deliveries.Count(each =>
                each.PropertyId == webhook.PropertyId && each.WebhookId == webhook.Id && each.State == WebhookDeliveryState.Failed
            )
        );
}
