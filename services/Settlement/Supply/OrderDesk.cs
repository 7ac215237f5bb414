namespace Headroom.Settlement.Supply;

/// <summary>Takes reports of one contract's orders and shipments. One that is wrong changes nothing, and says why.</summary>
internal sealed class OrderDesk(SettlementDb db, Contract contract, Dictionary<string, Order> orders, DateOnly today)
{
    private const int MaxQuantity = 100_000_000,
        MaxShipments = 1_000;

    /// <param name="ids">Of every order that will be named.</param>
    public static async Task<OrderDesk> OpenAsync(
        SettlementDb db,
        Contract contract,
        IEnumerable<string> ids,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        var wanted = ids.Where(Identifier.IsValid).Distinct().ToList();
        return new(
            db,
            contract,
            await db.OrdersOf(contract).Where(order => wanted.Contains(order.Id)).ToDictionaryAsync(order => order.Id, cancellation),
            today
        );
    }

    public FieldError? Take(OrderReport report)
    {
        var errors = Check(report.Id, report.OrderedOn, "orderedOn", report.Quantity);
        errors.Require(contract.PeriodOf(report.OrderedOn) is not null, "orderedOn", "is outside the contract's dates.");
        errors.RequireText(report.Product, 200, "product");
        if (errors.Count == 0)
        {
            var order = orders[report.Id] = orders.GetValueOrDefault(report.Id)
                ?? db.Add(
                    new Order
                    {
                        PropertyId = contract.PropertyId,
                        ContractId = contract.Id,
                        Id = report.Id,
                    }
                ).Entity;
            (order.OrderedOn, order.Quantity, order.Product) = (report.OrderedOn, report.Quantity, report.Product);
            order.Judge(contract);
        }

        return errors.FirstOrDefault();
    }

    public FieldError? Take(ShipmentReport report)
    {
        if (!orders.TryGetValue(report.OrderId, out var order))
        {
            return new FieldError("orderId", "is not an order of this contract. Report the order first, or with its shipment.");
        }

        var errors = Check(report.Id, report.ShippedOn, "shippedOn", report.Quantity);
        var shipments = order.Shipments.Where(each => each.Id != report.Id).Append(report).Where(each => each.Quantity > 0).ToList();
        errors.Require(report.ShippedOn >= order.OrderedOn, "shippedOn", $"cannot be before the order, on {order.OrderedOn:O}.");
        errors.Require(shipments.Count <= MaxShipments, "id", $"is one more than the {MaxShipments:N0} shipments that an order may have.");
        if (errors.Count == 0)
        {
            order.Shipments = [.. shipments.OrderBy(each => each.ShippedOn).ThenBy(each => each.Id, StringComparer.Ordinal)];
            order.Judge(contract);
        }

        return errors.FirstOrDefault();
    }

    private FieldErrors Check(string id, DateOnly date, string dateField, int quantity)
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(id), "id", Identifier.Rule);
        errors.Require(date <= today, dateField, $"cannot be after today, {today:O}.");
        errors.RequireBetween(quantity, 0, MaxQuantity, "quantity");
        return errors;
    }
}
