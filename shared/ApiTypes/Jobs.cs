using System.Text.Json.Serialization;
using Headroom.Domain;
using Headroom.Histories;

namespace Headroom.ApiTypes;

public enum JobState
{
    Running,
    Done,
    Failed,

    /// <summary>A file that waits to be applied.</summary>
    Held,
}

/// <param name="Progress">The share of the file that has been read.</param>
/// <param name="Outdated">Those of the unchanged whose version is below the stored one.</param>
/// <param name="Errors">The first of the rejected rows.</param>
public sealed record ImportView(
    Guid Id,
    bool DryRun,
    JobState State,
    double Progress,
    int Rows,
    int Created,
    int Changed,
    int Unchanged,
    int Outdated,
    int Rejected,
    IReadOnlyList<RejectedRow> Errors,
    string? Failure,
    IReadOnlyList<string> Notes,
    ImportPreview? Preview
);

/// <param name="PartlyUpgraded">Upgraded bookings that were extended into nights with no room in their new class.</param>
public sealed record BookingsSummary(
    int Bookings,
    DateOnly? FirstArrival,
    DateOnly? LastArrival,
    DateOnly? LastBookedOn,
    IReadOnlyList<string> PartlyUpgraded
);

/// <param name="Guests">The simulated guests: cautious or keen.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record BacktestOrder(DateOnly From, DateOnly To, string Guests = "cautious", int Seeds = 4);

public sealed record BacktestView(Guid Id, BacktestOrder Order, JobState State, double Progress, BacktestSummary? Summary, string? Failure);

/// <param name="Note">Says which part is simulated.</param>
public sealed record BacktestSummary(string Scope, string Verdict, string Note, IReadOnlyList<StrategyGain> Strategies);

public sealed record StrategyGain(string Name, Interval NetGain);
