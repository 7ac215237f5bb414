using System.Text.Json.Serialization;
using Headroom.Domain;
using Headroom.Histories;

namespace Headroom.ApiTypes;

public sealed record BookingBatch(IReadOnlyList<BookingReport> Bookings);

/// <param name="Outdated">Those of the unchanged whose version is below the stored one.</param>
/// <param name="Rejected">The rest of the batch is recorded.</param>
public sealed record BatchResult(int Created, int Changed, int Unchanged, int Outdated, IReadOnlyList<RejectedReport> Rejected);

/// <param name="Index">Its place in the batch, from 0.</param>
public sealed record RejectedReport(int Index, string? Id, string Field, string Reason);

/// <summary>The back office's own count, which corrects whatever reports were lost.</summary>
/// <param name="TakenAt">An older snapshot of a night changes nothing.</param>
public sealed record Snapshot(DateTimeOffset TakenAt, IReadOnlyList<SnapshotLine> Lines);

/// <summary>A figure that is left out stays as it is.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record SnapshotLine(
    DateOnly Date,
    string Class,
    int? Capacity = null,
    int? Booked = null,
    decimal? Price = null,
    string? Flight = null
);

public sealed record SnapshotResult(int Applied, int Outdated, IReadOnlyList<StockDrift> Drift);

/// <param name="Drift">How many more units the back office counts than its reported bookings take.</param>
public sealed record StockDrift(DateOnly Date, string Class, int Drift, string? Flight);

/// <param name="TimeZone">Of the airport it leaves from.</param>
/// <param name="Departs">The local date and time there, with no offset.</param>
/// <param name="Cabins">Those that differ from the airline's usual, as after a change of aircraft.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record FlightSetup(
    string From,
    string To,
    string TimeZone,
    DateTime Departs,
    IReadOnlyList<CabinSetup>? Cabins = null,
    bool Cancelled = false
);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CabinSetup(string Code, int? Capacity = null, decimal? Price = null);

/// <param name="Layout">The answers so far. They are remembered for files with the same columns.</param>
public sealed record ImportPreview(FileSurvey Survey, FileLayout Layout);

/// <param name="Accepted">False undoes the move and the charge, and tells the guest.</param>
public sealed record UpgradeAnswer(bool Accepted);

public sealed record FreeUpgrade(string Class);
