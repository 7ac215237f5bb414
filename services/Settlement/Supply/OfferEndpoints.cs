using System.Text.Json;
using Headroom.Optimization;
using Headroom.Optimization.LeadTimeContracts;
using Headroom.Settlement.Properties;

namespace Headroom.Settlement.Supply;

internal sealed record Offer(string PropertyId, string Id)
{
    public required ContractOfferView Terms { get; set; }
}

internal static class OfferEndpoints
{
    private const int MaxOptions = 16,
        MaxLeadDays = 3_660;

    private const decimal MaxPenalty = 1_000_000;

    public static void MapOffers(this IEndpointRouteBuilder routes)
    {
        routes
            .MapProperty("Contracts", Scope.Reports, Scope.Accounts)
            .MapGet("/contract-offers", ListAsync)
            .AddEndpointFilter<KnownProperty<SettlementDb, Property>>()
            .WithSummary("List the offers");
        var offer = routes.MapProperty("Contracts", Scope.Accounts).MapGroup("/contract-offers/{offerId}");
        offer.MapPut("", PutAsync).Audited("Saved a contract offer").WithSummary("Make an offer or a menu, from a design or by hand");
        offer.MapDelete("", DeleteAsync).Audited("Withdrew a contract offer").WithSummary("Withdraw an offer; its contracts stand");
    }

    private static Task<Page<ContractOfferView>> ListAsync(
        string propertyId,
        [AsParameters] Paging paging,
        SettlementDb db,
        CancellationToken cancellation
    )
    {
        var offers = db.Offers.AsNoTracking().Where(each => each.PropertyId == propertyId && each.Id.CompareTo(paging.Cursor ?? "") > 0);
        return paging.ReadAsync(offers.OrderBy(each => each.Id), each => each.Id, each => each.Terms, cancellation);
    }

    private static async Task<Results<Ok<ContractOfferView>, ProblemHttpResult>> PutAsync(
        string propertyId,
        string offerId,
        ContractOffer offer,
        SettlementDb db,
        CancellationToken cancellation
    )
    {
        if (offer.Design is null == offer.Options is null)
        {
            return Problems.Invalid("design", "or options must be given, but not both.");
        }

        ContractPlan? plan;
        try
        {
            plan = offer.Design is { } design ? Solve(design, cancellation) : null;
        }
        catch (ModelInputException error)
        {
            return Problems.Invalid(error.Field is "body" ? "design" : $"design.{error.Field}", error.Reason);
        }

        return await db.ChangeAsync<Ok<ContractOfferView>>(
            propertyId,
            async property =>
            {
                var options = offer.Options ?? OptionsOf(plan!, property.Currency);
                var terms = new ContractOfferView(
                    offerId,
                    offer.Name,
                    offer.PeriodDays,
                    offer.Penalties ?? new(),
                    options,
                    property.Details.Currency
                );
                if (Validate(terms) is { Count: > 0 } errors)
                {
                    return Problems.Invalid(errors);
                }

                (
                    await db.Offers.FindAsync([propertyId, offerId], cancellation)
                    ?? db.Add(new Offer(propertyId, offerId) { Terms = terms }).Entity
                ).Terms = terms;
                return TypedResults.Ok(terms);
            },
            cancellation
        );
    }

    private static async Task<NoContent> DeleteAsync(string propertyId, string offerId, SettlementDb db, CancellationToken cancellation)
    {
        await db.Offers.Where(each => each.PropertyId == propertyId && each.Id == offerId).ExecuteDeleteAsync(cancellation);
        return TypedResults.NoContent();
    }

    private static ContractPlan Solve(JsonElement design, CancellationToken cancellation) =>
        ModelJson.AsInput(ModelJson.Parse(design.GetRawText())).Read<ContractProblem>().Solve(null, cancellation);

    /// <summary>In one market any buyer may take any contract, so that is a menu. Otherwise each buyer has their own.</summary>
    private static List<ContractOption> OptionsOf(ContractPlan plan, Currency currency)
    {
        var own = plan.Retailers.Select(
            (retailer, index) =>
                new ContractOption(
                    $"{index + 1}",
                    plan.LeadTimes[index],
                    currency.Round(decimal.CreateSaturating(plan.Payments[index])),
                    retailer.Name
                )
        );
        return plan.Market == Market.Same
            ?
            [
                .. own.DistinctBy(each => each.LeadTime)
                    .OrderBy(each => each.LeadTime)
                    .Select(each => each with { Id = each.LeadTime == 0 ? "from-stock" : "made-to-order", For = null }),
            ]
            : [.. own];
    }

    private static FieldErrors Validate(ContractOfferView offer)
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(offer.Id), "id", Identifier.Rule);
        errors.RequireText(offer.Name, 200, "name");
        errors.RequireBetween(offer.PeriodDays, 1, 366, "periodDays");
        errors.RequireBetween(offer.Penalties.Late, 0, MaxPenalty, "penalties.late");
        errors.RequireBetween(offer.Penalties.Short, 0, MaxPenalty, "penalties.short");
        errors.RequireBetween(offer.Penalties.ShortAfterDays, 0, 366, "penalties.shortAfterDays");
        errors.Require(
            offer.Options.Count is > 0 and <= MaxOptions
                && offer.Options.All(each => Identifier.IsValid(each?.Id))
                && offer.Options.DistinctBy(each => each.Id).Count() == offer.Options.Count,
            "options",
            $"must list from 1 to {MaxOptions}, each with an id of its own, which {Identifier.Rule}"
        );
        foreach (var (index, option) in errors.Count > 0 ? [] : offer.Options.Index())
        {
            errors.RequireBetween(option.LeadTime, 0, MaxLeadDays / offer.PeriodDays, $"options[{index}].leadTime");
            errors.RequirePayable(option.Payment, Currency.Of(offer.Currency), $"options[{index}].payment");
            errors.RequireText(option.For, 200, $"options[{index}].for");
        }

        return errors;
    }
}
