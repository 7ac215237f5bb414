using Headroom.Settlement.Properties;

namespace Headroom.Settlement.Supply;

/// <summary>Starts, replaces and ends contracts. No change reaches back into a period that is booked.</summary>
/// <remarks>The caller holds the property's lock, and commits unless there is a refusal.</remarks>
internal sealed class ContractChanges(SettlementDb db, ContractBooks books, PlatformClock clock)
{
    private const int MaxDaysBack = 366,
        MaxVersions = 200;

    public async Task<ProblemHttpResult?> AcceptAsync(
        Property property,
        string id,
        ContractAcceptance acceptance,
        CancellationToken cancellation
    )
    {
        var contract = await db.Contracts.FindAsync([property.Id, id], cancellation);
        if (contract?.Versions.FirstOrDefault(each => each.Version == acceptance.Version) is { } known)
        {
            return
                (known.Offer, known.Option, known.StartsOn, contract.Buyer)
                == (acceptance.Offer, acceptance.Option, acceptance.StartsOn, acceptance.Buyer?.Trim() ?? contract.Buyer)
                ? null
                : Problems.Conflict(
                    $"version: {known.Version} was accepted with other terms. Send these as version {contract.Versions.Count + 1}."
                );
        }

        var offer = Identifier.IsValid(acceptance.Offer)
            ? (await db.Offers.FindAsync([property.Id, acceptance.Offer], cancellation))?.Terms
            : null;
        if (offer?.Options.FirstOrDefault(each => each.Id == acceptance.Option) is not { } option)
        {
            return offer is null
                ? Problems.Invalid("offer", "must be the id of an offer that stands.")
                : Problems.Invalid("option", $"must be one of {string.Join(", ", offer.Options.Select(each => each.Id))}.");
        }

        var buyer = (acceptance.Buyer ?? contract?.Buyer ?? option.For)?.Trim();
        if (Validate(id, acceptance, buyer, option, contract, property.Calendar.DateAt(clock.Now)) is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        contract ??= db.Add(
            new Contract
            {
                PropertyId = property.Id,
                Id = id,
                Buyer = buyer!,
                Currency = offer.Currency,
                UnpaidFrom = acceptance.StartsOn,
            }
        ).Entity;
        contract.Versions =
        [
            .. contract.Versions,
            new(
                acceptance.Version,
                offer.Id,
                option.Id,
                acceptance.StartsOn,
                offer.PeriodDays,
                option.LeadTime,
                option.Payment,
                offer.Penalties
            ),
        ];
        return await ApplyAsync(property, contract, acceptance.StartsOn, acceptance.EndsOn, cancellation);
    }

    public async Task<ProblemHttpResult?> EndAsync(Property property, Contract contract, DateOnly endsOn, CancellationToken cancellation)
    {
        var errors = new FieldErrors();
        errors.RequireDate(endsOn, "endsOn");
        errors.Require(
            endsOn >= contract.UnpaidFrom.AddDays(-1),
            "endsOn",
            $"cannot be before {contract.UnpaidFrom.AddDays(-1):O}: the days until then are booked, or before the start."
        );
        return endsOn == contract.EndsOn ? null
            : errors.Count > 0 ? Problems.Invalid(errors)
            : contract.EndsOn < property.Calendar.DateAt(clock.Now) ? Problems.Conflict($"The contract ended on {contract.EndsOn:O}.")
            : await ApplyAsync(property, contract, endsOn.AddDays(1), endsOn, cancellation);
    }

    private static FieldErrors Validate(
        string id,
        ContractAcceptance acceptance,
        string? buyer,
        ContractOption option,
        Contract? contract,
        DateOnly today
    )
    {
        var (errors, next) = (new FieldErrors(), (contract?.Versions.Count ?? 0) + 1);
        var earliest = contract is null
            ? today.AddDays(-MaxDaysBack)
            : new[] { contract.UnpaidFrom, contract.Versions[^1].StartsOn.AddDays(1) }.Max();
        errors.Require(Identifier.IsValid(id), "id", Identifier.Rule);
        errors.RequireWords(buyer, 200, "buyer");
        errors.Require(
            contract is null || buyer == contract.Buyer,
            "buyer",
            $"must stay {contract?.Buyer}. Another buyer needs another contract."
        );
        errors.Require(option.For is null || option.For.Trim() == buyer, "option", $"is for {option.For} alone.");
        errors.Require(
            acceptance.Version == next && next <= MaxVersions,
            "version",
            $"must be {next}, the next one. A contract has at most {MaxVersions}."
        );
        errors.RequireDate(acceptance.StartsOn, "startsOn");
        errors.RequireDate(acceptance.EndsOn, "endsOn");
        errors.Require(acceptance.StartsOn >= earliest, "startsOn", $"cannot be before {earliest:O}.");
        errors.Require(
            !(acceptance.StartsOn > contract?.EndsOn?.AddDays(1)),
            "startsOn",
            $"leaves a gap after {contract?.EndsOn:O}. Make a new contract instead."
        );
        errors.Require(!(acceptance.EndsOn < acceptance.StartsOn), "endsOn", "cannot be before the start.");
        return errors;
    }

    /// <param name="from">The first day that the change touches.</param>
    private async Task<ProblemHttpResult?> ApplyAsync(
        Property property,
        Contract contract,
        DateOnly from,
        DateOnly? endsOn,
        CancellationToken cancellation
    )
    {
        contract.EndsOn = endsOn;
        var orders = await db.OrdersOf(contract)
            .Where(order => order.BookAfter != null || order.OrderedOn >= from)
            .ToListAsync(cancellation);
        if (orders.Find(order => order.OrderedOn > endsOn) is { } outside)
        {
            return Problems.Invalid("endsOn", $"cannot be before {outside.OrderedOn:O}, the day of order {outside.Id}.");
        }

        orders.ForEach(order => order.Judge(contract));
        await books.BookAsync(property, contract, cancellation);
        return null;
    }
}
