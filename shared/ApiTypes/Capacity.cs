using System.Text.Json;
using System.Text.Json.Serialization;
using Headroom.Messages;

namespace Headroom.ApiTypes;

/// <param name="Input">As it was sent.</param>
public sealed record PlanJobView(
    Guid Id,
    string Model,
    JobState State,
    double Progress,
    JsonElement Input,
    JsonElement? Result,
    string? Failure
);

public sealed record FreeUpgradeProposals(DateOnly Until, IReadOnlyList<FreeUpgradeProposal> Proposals);

public sealed record FreeUpgradeProposal(
    string BookingId,
    string? GuestName,
    DateOnly Arrival,
    string FromClass,
    string Class,
    string Reason
);

/// <param name="Problem">The model's input, as for a plan.</param>
/// <param name="StartsAt">Of the first period. Left out, now.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record PoolSetup(
    string Model,
    JsonElement Problem,
    string? Name = null,
    int PeriodMinutes = 1_440,
    DateTimeOffset? StartsAt = null
);

/// <param name="ClosesAt">Of the present period. Null once the pool has ended.</param>
public sealed record PoolView(
    string Id,
    PoolSetup Setup,
    int Period,
    int Periods,
    DateTimeOffset? ClosesAt,
    IReadOnlyList<string> Classes,
    IReadOnlyList<SourceStock> Sources,
    IReadOnlyList<string> Regimes
);

public sealed record SourceStock(string Name, int Units);

/// <summary>For one unit.</summary>
/// <param name="Class">One of the pool's classes, by name.</param>
public sealed record PoolRequestSetup(string Class);

public sealed record PoolRegime(string Regime);

/// <param name="Period">In which it was last decided.</param>
/// <param name="Revision">Events can arrive out of order, and the highest is the latest.</param>
public sealed record PoolRequestView(
    string PoolId,
    string Id,
    string Class,
    PoolRequestState State,
    string? Source,
    int Period,
    string? Reason,
    long Revision
);

public sealed record PoolResults(string? Currency, PoolMoney Money);
