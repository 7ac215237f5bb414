using Headroom.Settlement.Properties;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Settlement.Supply;

/// <summary>A call about one contract. Each answers with the contract as it then stands.</summary>
internal sealed record ContractCall(
    [property: FromRoute(Name = "propertyId")] string PropertyId,
    [property: FromRoute(Name = "contractId")] string ContractId,
    SettlementDb Db,
    PlatformClock Clock,
    CancellationToken Cancellation
)
{
    public Task<Results<TReply, ProblemHttpResult>> ChangeAsync<TReply>(
        Func<Property, Contract, Task<Results<TReply, ProblemHttpResult>>> change
    )
        where TReply : IResult =>
        Db.ChangeAsync<TReply>(
            PropertyId,
            async property =>
                await Db.Contracts.FindAsync([PropertyId, ContractId], Cancellation) is { } contract
                    ? await change(property, contract)
                    : Problems.NotFound("contract", ContractId),
            Cancellation
        );

    public async Task<Results<Ok<ContractView>, ProblemHttpResult>> ShowAsync(Property property) =>
        await Db.Contracts.FindAsync([PropertyId, ContractId], Cancellation) is { } contract
            ? TypedResults.Ok((await Db.ViewsAsync([contract], property.Calendar.DateAt(Clock.Now), Cancellation))[0])
            : Problems.NotFound("contract", ContractId);
}

internal static class ContractEndpoints
{
    public static void MapContracts(this IEndpointRouteBuilder routes)
    {
        var read = routes.MapProperty("Contracts", Scope.Reports, Scope.Accounts).MapGroup("/contracts");
        read.MapGet("", ListAsync).WithSummary("List the contracts");
        read.MapGet("/{contractId}", ([AsParameters] ContractCall call) =>
                call.Db.ReadAsync(call.PropertyId, call.ShowAsync, call.Cancellation)
            )
            .WithSummary("Read a contract's terms, on-time record and balance");
        var contract = routes.MapProperty("Contracts", Scope.Accounts).MapGroup("/contracts/{contractId}");
        contract
            .MapPut("", AcceptAsync)
            .Audited("Accepted contract terms")
            .WithSummary("Record that a buyer accepts an option, as a new contract or a new version");
        contract.MapPut("/end", EndAsync).Audited("Ended a contract").WithSummary("Set a contract's last day");
        contract
            .MapPut("/transfers/{transferId}", TransferAsync)
            .Audited("Recorded a transfer")
            .WithSummary("Record money that the buyer paid or was paid");
    }

    private static Task<Results<Ok<Page<ContractView>>, ProblemHttpResult>> ListAsync(
        string propertyId,
        [AsParameters] Paging paging,
        SettlementDb db,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ReadAsync<Ok<Page<ContractView>>>(
            propertyId,
            async property =>
            {
                var contracts = db
                    .Contracts.AsNoTracking()
                    .Where(each => each.PropertyId == propertyId && each.Id.CompareTo(paging.Cursor ?? "") > 0);
                var page = await paging.ReadAsync(contracts.OrderBy(each => each.Id), each => each.Id, each => each, cancellation);
                return TypedResults.Ok(
                    new Page<ContractView>(await db.ViewsAsync(page.Items, property.Calendar.DateAt(clock.Now), cancellation), page.Next)
                );
            },
            cancellation
        );

    private static Task<Results<Ok<ContractView>, ProblemHttpResult>> AcceptAsync(
        [AsParameters] ContractCall call,
        ContractAcceptance acceptance,
        ContractChanges changes
    ) =>
        call.Db.ChangeAsync(
            call.PropertyId,
            async property =>
                await changes.AcceptAsync(property, call.ContractId, acceptance, call.Cancellation) ?? await call.ShowAsync(property),
            call.Cancellation
        );

    private static Task<Results<Ok<ContractView>, ProblemHttpResult>> EndAsync(
        [AsParameters] ContractCall call,
        ContractEnd end,
        ContractChanges changes
    ) =>
        call.ChangeAsync(
            async (property, contract) =>
                await changes.EndAsync(property, contract, end.EndsOn, call.Cancellation) ?? await call.ShowAsync(property)
        );

    private static Task<Results<Ok<ContractView>, ProblemHttpResult>> TransferAsync(
        [AsParameters] ContractCall call,
        string transferId,
        Transfer transfer,
        ContractBooks books
    ) =>
        call.ChangeAsync<Ok<ContractView>>(
            async (property, contract) =>
            {
                var (errors, currency, key) = (new FieldErrors(), Currency.Of(contract.Currency), $"transfer/{transferId}");
                errors.Require(Identifier.IsValid(transferId), "id", Identifier.Rule);
                errors.RequireDate(transfer.Date, "date");
                errors.Require(transfer.Date <= property.Calendar.DateAt(call.Clock.Now), "date", "cannot be in the future.");
                errors.Require(transfer.Amount != 0, "amount", "cannot be zero.");
                errors.RequirePayable(transfer.Amount, currency, "amount");
                if (errors.Count > 0)
                {
                    return Problems.Invalid(errors);
                }

                if (await books.FindAsync(contract, key, call.Cancellation) is not { } earlier)
                {
                    var description = $"Paid {(transfer.Amount > 0 ? "by" : "to")} the buyer, {transferId}";
                    await books.PostAsync(
                        contract,
                        EntryKind.Transfer,
                        key,
                        transfer.Date,
                        description,
                        Account.Bank,
                        currency.Round(-transfer.Amount),
                        call.Cancellation
                    );
                }
                else if (new Transfer(earlier.Date, earlier.Sum(Account.Bank)) != transfer)
                {
                    return Problems.Conflict(
                        "id: was used for another transfer. Reverse that entry if it is wrong, and give this one a new id."
                    );
                }

                return await call.ShowAsync(property);
            }
        );
}
