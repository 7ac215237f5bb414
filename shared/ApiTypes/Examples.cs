using System.Text.Json;
using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Histories;
using Headroom.Messages;

namespace Headroom.ApiTypes;

/// <summary>For the API's document. They are values of the real types, so none can drift from its schema.</summary>
public static class Examples
{
    private static readonly DateOnly Night = new(2027, 3, 5);
    private static readonly DateTimeOffset Now = new(2027, 3, 1, 10, 0, 0, TimeSpan.Zero);
    private static readonly Guid UpgradeId = Guid.Parse("0199d3a0-7c1e-7b52-9a64-3f0c5d1e8b27");
    private static readonly NightFee[] Fees = [new(Night, 74), new(Night.AddDays(1), 74)];
    private static readonly MailTemplate Template = new(
        "An upgrade at {{ property }}",
        "Room for a little more",
        "Dear {{ guest }}, {{ better_classes }} may be yours."
    );

    private static readonly BookingDetails Booking = new()
    {
        Version = 1,
        Arrival = Night,
        Departure = Night.AddDays(2),
        Class = "STD",
        Rate = 120,
        Guests = 2,
        Guest = new("ana@guest.example", "Ana Example", "pt"),
    };

    public static IReadOnlyList<object> All { get; } =
    [
        new PropertySetup
        {
            Name = "Hotel Aurora",
            TimeZone = "Europe/Lisbon",
            Currency = "EUR",
            Classes = [new("STE", 4, "Suite", 260), new("STD", 30, "Standard", 120)],
        },
        Booking,
        new BookingBatch([new("B1", Booking)]),
        new BatchResult(1, 0, 0, 0, [new(1, "B2", "rate", "must be from 0 to 1000000000, but is -5.")]),
        new Snapshot(Now, [new(Night, "STE", Capacity: 4, Booked: 3, Price: 280)]),
        new FlightSetup("LIS", "FRA", "Europe/Lisbon", new DateTime(2027, 3, 5, 10, 35, 0), [new("J", 12, 420)]),
        new CalendarEntry(Night, Night.AddDays(2), DemandFactor: 2),
        new InventoryView([new(Night, [new("STE", 4, 1), new("STD", 30, 27)])]),
        new FileLayout
        {
            DateOrder = DateOrder.DayFirst,
            Classes = new Dictionary<string, string> { ["Double room"] = "STD" },
        },
        new CampaignSettings
        {
            State = CampaignState.Running,
            Name = "Upgrades before arrival",
            ControlShare = 0.1,
        },
        new CampaignStateChange(CampaignState.Paused),
        Template,
        new SampleMail(Template, To: "you@hotel.example"),
        new PurchaseRequest("the quote of an offer"),
        new PurchaseView(UpgradeId, "B1", PurchaseState.Confirmed, "STE", 148, "EUR", null, null),
        new ClassTotal("STE", 130),
        new FreeUpgrade("STE"),
        new PoolSetup(
            ModelNames.SupplierRationing,
            JsonElement.Parse(
                """{"periods": 30, "suppliers": [{"capacity": 8}], "classes": [{"name": "direct", "price": 150, "arrival": 0.4}]}"""
            )
        ),
        new PoolRequestSetup("direct"),
        new PoolRegime("busy"),
        new Refund("The suite's terrace was closed", 30),
        new Reversal("Waived: the road was flooded"),
        new FolioPostings([new("PMS-88412", 74, $"{UpgradeId:N}-0-1")]),
        new ContractOffer("Linen", Options: [new("from-stock", 0, -12.97m), new("made-to-order", 4, 16.08m)], Penalties: new(0.05m, 1.5m)),
        new ContractAcceptance("linen", "from-stock", Night, "City hotel"),
        new ContractEnd(new(2027, 12, 31)),
        new DeliveryReports([new("PO-1", Night, 260, "Sheets")], [new("1", "PO-1", Night, 260)]),
        new Transfer(Night, 402.07m),
        new UpgradeAnswer(Accepted: true),
        new UpgradeData(UpgradeId, "B1", 2, "STD", "STE", "EUR", 148, 0, Fees, []),
        new WebhookSetup("https://office.hotel.example/headroom"),
        new SuppressionChange("ana@guest.example"),
        new DataSubject(Email: "ana@guest.example"),
        new BacktestOrder(new(2026, 1, 1), new(2026, 12, 31)),
    ];
}
