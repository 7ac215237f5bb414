using System.Text.Json;
using System.Text.Json.Serialization;
using Headroom.Histories;

namespace Headroom.ApiTypes;

/// <summary>Terms that the property, as a supplier, puts to buyers. Give either a design or the options.</summary>
/// <param name="Design">An input of the lead-time-contracts model. Its plan gives the options.</param>
/// <param name="PeriodDays">Lead times and payments count in periods of this many days.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ContractOffer(
    string? Name = null,
    JsonElement? Design = null,
    IReadOnlyList<ContractOption>? Options = null,
    int PeriodDays = 1,
    Penalties? Penalties = null
);

/// <param name="LeadTime">Periods from an order to its due date.</param>
/// <param name="Payment">For each period. Positive from the supplier to the buyer, and negative the other way.</param>
/// <param name="For">The one buyer who may accept it. Null on a menu.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ContractOption(string Id, int LeadTime, decimal Payment, string? For = null);

/// <summary>What the supplier pays for a unit. A short unit is not also late.</summary>
/// <param name="Late">For each day after the due date.</param>
/// <param name="Short">Once, if it is not shipped within <paramref name="ShortAfterDays"/> of the due date.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record Penalties(decimal Late = 0, decimal Short = 0, int ShortAfterDays = 7);

public sealed record ContractOfferView(
    string Id,
    string? Name,
    int PeriodDays,
    Penalties Penalties,
    IReadOnlyList<ContractOption> Options,
    string Currency
);

/// <summary>A buyer's acceptance of an option.</summary>
/// <param name="Buyer">Left out, the one whom the option or the earlier version is for.</param>
/// <param name="EndsOn">Its last day. Left out, it runs until it is ended.</param>
/// <param name="Version">From 1. The next one replaces the terms from its own start.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ContractAcceptance(
    string Offer,
    string Option,
    DateOnly StartsOn,
    string? Buyer = null,
    DateOnly? EndsOn = null,
    int Version = 1
);

/// <param name="EndsOn">Its last day.</param>
public sealed record ContractEnd(DateOnly EndsOn);

/// <summary>One version of a contract. It is a copy, so a later change of the offer does not reach it.</summary>
public sealed record ContractTerms(
    int Version,
    string Offer,
    string Option,
    DateOnly StartsOn,
    int PeriodDays,
    int LeadTime,
    decimal Payment,
    Penalties Penalties
);

public enum ContractState
{
    Upcoming,
    Active,
    Ended,
}

/// <param name="Balance">What the buyer owes. Negative while the buyer is owed.</param>
public sealed record ContractView(
    string Id,
    string Buyer,
    ContractState State,
    DateOnly? EndsOn,
    IReadOnlyList<ContractTerms> Versions,
    OnTimeRecord Record,
    decimal Balance,
    string Currency
);

/// <summary>Orders, by how they went.</summary>
public sealed record OnTimeRecord(int OnTime, int Late, int Short, int Open);

/// <summary>Each is named by its id, and reporting it again corrects it. A quantity of 0 cancels it.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record DeliveryReports(IReadOnlyList<OrderReport>? Orders = null, IReadOnlyList<ShipmentReport>? Shipments = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record OrderReport(string Id, DateOnly OrderedOn, int Quantity, string? Product = null);

/// <param name="Id">It need only differ from those of the order's other shipments.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ShipmentReport(string Id, string OrderId, DateOnly ShippedOn, int Quantity);

/// <param name="Rejected">The first thousand of <paramref name="RejectedCount"/>. The rest is recorded.</param>
public sealed record DeliveryResult(int Orders, int Shipments, int RejectedCount, IReadOnlyList<RejectedDelivery> Rejected);

public enum OrderState
{
    /// <summary>Units are still to be shipped, and it is too early to call them short.</summary>
    Open,
    OnTime,
    Late,
    Short,
    Cancelled,
}

/// <param name="Penalty">As booked, before any reversal by hand. That is as the period ends in which the order is settled.</param>
public sealed record OrderView(
    string Id,
    DateOnly OrderedOn,
    DateOnly DueOn,
    string? Product,
    int Quantity,
    IReadOnlyList<ShipmentReport> Shipments,
    OrderState State,
    decimal Penalty
);

/// <param name="Amount">Positive if the buyer paid, and negative if the buyer was paid.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record Transfer(DateOnly Date, decimal Amount);
