using System.Globalization;
using Headroom.Histories;
using Headroom.Settlement.Properties;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Settlement.Supply;

internal static class OrderEndpoints
{
    private const int MostRejectedShown = 1_000;

    public static void MapOrders(this IEndpointRouteBuilder routes)
    {
        routes
            .MapProperty("Contracts", Scope.Reports, Scope.Accounts)
            .MapGet("/contracts/{contractId}/orders", ListAsync)
            .WithSummary("List a contract's orders, newest first");
        var contract = routes.MapProperty("Contracts", Scope.Bookings, Scope.Accounts).MapGroup("/contracts/{contractId}");
        contract.MapPost("/deliveries", RecordAsync).WithSummary("Report orders and shipments; a bad one does not hold up the rest");
        contract
            .MapPost("/imports", ImportAsync)
            .WithMetadata(new RawBody(), new RequestSizeLimitAttribute(DeliveryReader.MaxBytes))
            .Audited("Imported orders")
            .WithSummary("Report orders and shipments in a CSV or Excel file");
    }

    private static Task<Results<Ok<Page<OrderView>>, ProblemHttpResult>> ListAsync(
        [AsParameters] ContractCall call,
        [AsParameters] Paging paging
    ) =>
        call.Db.ReadAsync<Ok<Page<OrderView>>>(
            call.PropertyId,
            async property =>
            {
                if (
                    (paging.Cursor is null or "" ? "9999-12-31~" : paging.Cursor).Split('~') is not [var day, var id]
                    || !DateOnly.TryParseExact(day, "O", CultureInfo.InvariantCulture, default, out var before)
                )
                {
                    return Problems.Invalid("cursor", "must be the 'next' of an earlier page.");
                }

                if (await call.Db.Contracts.FindAsync(call.PropertyId, call.ContractId) is null)
                {
                    return Problems.NotFound("contract", call.ContractId);
                }

                var orders =
                    from order in call.Db.Orders.AsNoTracking()
                    where order.PropertyId == call.PropertyId && order.ContractId == call.ContractId
                    where order.OrderedOn < before || (order.OrderedOn == before && order.Id.CompareTo(id) > 0)
                    orderby order.OrderedOn descending, order.Id
                    select order;
                var today = property.Calendar.DateAt(call.Clock.Now);
                return TypedResults.Ok(
                    await paging.ReadAsync(
                        orders,
                        order => $"{order.OrderedOn:O}~{order.Id}",
                        order => order.ToView(today),
                        call.Cancellation
                    )
                );
            },
            call.Cancellation
        );

    private static Task<Results<Ok<DeliveryResult>, ProblemHttpResult>> RecordAsync(
        [AsParameters] ContractCall call,
        DeliveryReports reports,
        ContractBooks books
    ) =>
        call.ChangeAsync<Ok<DeliveryResult>>(
            async (property, contract) =>
            {
                var (orders, shipments) = (reports.Orders ?? [], reports.Shipments ?? []);
                if (orders.Any(each => each is null) || shipments.Any(each => each is null))
                {
                    return Problems.Invalid("body", "cannot hold null in a list.");
                }

                IEnumerable<Item> items =
                [
                    .. orders.Select(
                        (order, index) =>
                            new Item(order.Id, order, null, fault => new(null, order.Id, $"orders[{index}].{fault.Field}", fault.Reason))
                    ),
                    .. shipments.Select(
                        (each, index) =>
                            new Item(each.OrderId, null, each, fault =>
                                new(null, each.OrderId, $"shipments[{index}].{fault.Field}", fault.Reason)
                            )
                    ),
                ];
                return await TakeAsync(call, property, contract, books, [.. items], []);
            }
        );

    private static async Task<Results<Ok<DeliveryResult>, ProblemHttpResult>> ImportAsync(
        [AsParameters] ContractCall call,
        string? dateOrder,
        HttpRequest request,
        ContractBooks books
    )
    {
        using var file = new MemoryStream();
        await request.Body.CopyToAsync(file, call.Cancellation);
        return await call.ChangeAsync<Ok<DeliveryResult>>(
            async (property, contract) =>
            {
                try
                {
                    var read = DeliveryReader.Read(file, property.Calendar, dateOrder);
                    IEnumerable<Item> items =
                    [
                        .. from row in read.Orders
                        select new Item(row.Id, new(row.Id, row.Date, row.Quantity, row.Product), null, fault => read.Reject(row, fault)),
                        .. from row in read.Shipments
                        select new Item(row.OrderId, null, new(row.Id, row.OrderId, row.Date, row.Quantity), fault =>
                            read.Reject(row, fault)
                        ),
                    ];
                    return await TakeAsync(call, property, contract, books, [.. items], [.. read.Rejected]);
                }
                catch (UnreadableHistoryException error)
                {
                    return Problems.Invalid("body", error.Message);
                }
            }
        );
    }

    private static async Task<Ok<DeliveryResult>> TakeAsync(
        ContractCall call,
        Property property,
        Contract contract,
        ContractBooks books,
        List<Item> items,
        List<RejectedDelivery> rejected
    )
    {
        var desk = await OrderDesk.OpenAsync(
            call.Db,
            contract,
            items.Select(item => item.OrderId),
            property.Calendar.DateAt(call.Clock.Now),
            call.Cancellation
        );
        var taken = new List<Item>();
        foreach (var item in items)
        {
            if ((item.Order is { } order ? desk.Take(order) : desk.Take(item.Shipment!)) is { } fault)
            {
                rejected.Add(item.Reject(fault));
            }
            else
            {
                taken.Add(item);
            }
        }

        await books.BookAsync(property, contract, call.Cancellation);
        var orders = taken.Count(item => item.Order is not null);
        return TypedResults.Ok(
            new DeliveryResult(
                orders,
                taken.Count - orders,
                rejected.Count,
                [.. rejected.OrderBy(each => each.Row).Take(MostRejectedShown)]
            )
        );
    }

    /// <summary>An order or a shipment, which can say where in the request it stood.</summary>
    private sealed record Item(string OrderId, OrderReport? Order, ShipmentReport? Shipment, Func<FieldError, RejectedDelivery> Reject);
}
