using System.Text.Json;
using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Host.Client;
using Headroom.Optimization.LeadTimeContracts;

namespace Headroom.Host.Demo;

/// <summary>A made-up hotel's laundry, which has supplied linen to two neighbours for some weeks.</summary>
internal static class Laundry
{
    private const int Days = 45;

    private static readonly ContractProblem Design = new()
    {
        CommonPeriods = 2,
        CustomPeriods = 1,
        Market = Market.Different,
        Manufacturer = new() { HoldingCost = 0.06, PenaltyCost = 0.9 },
        Retail = new() { HoldingCost = 0.05, PenaltyCost = 1.5 },
        Retailers =
        [
            new()
            {
                Name = "Town House",
                CostScale = 2.2,
                CostCap = 20,
                Variances = [3_600],
            },
            new()
            {
                Name = "Dune Resort",
                CostScale = 0.8,
                CostCap = 12,
                Variances = [12_100],
            },
        ],
    };

    public static async Task OpenAsync(PlatformClient api, string property, DateOnly today, CancellationToken cancellation)
    {
        var design = new ContractOffer(
            "Linen",
            JsonSerializer.SerializeToElement(Design, Json.Options),
            Penalties: new(0.02m, 0.5m, ShortAfterDays: 3)
        );
        foreach (var option in (await api.PutAsync<ContractOfferView>($"{property}/contract-offers/linen", design, cancellation)).Options)
        {
            var (contract, start) = ($"{property}/contracts/linen-{option.Id}", today.AddDays(-Days));
            await api.PutAsync(contract, new ContractAcceptance("linen", option.Id, start), cancellation);
            var orders = new Stay(start, today)
                .Nights.Select(day => new OrderReport(
                    $"L{option.Id}-{day:MMdd}",
                    day,
                    300 + (int)(200 * Lottery.Draw($"{contract}{day:O}")),
                    "Sheets"
                ))
                .ToList();
            var shipments =
                from order in orders
                let luck = Lottery.Draw(order.Id)
                let day = order.OrderedOn.AddDays(option.LeadTime + (luck < 0.1 ? 1 : 0))
                where day < today
                select new ShipmentReport("1", order.Id, day, order.Quantity - (luck > 0.96 ? 20 : 0));
            await api.PostAsync($"{contract}/deliveries", new DeliveryReports(orders, [.. shipments]), cancellation);
        }
    }
}
