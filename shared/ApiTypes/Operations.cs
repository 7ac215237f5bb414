namespace Headroom.ApiTypes;

public sealed record ServiceHealth(string Service, IReadOnlyList<VitalView> Vitals);

/// <param name="Name">Of its metric.</param>
/// <param name="Unit">s for seconds. Null for a count.</param>
/// <param name="IsWell">False once it is past what is normal.</param>
public sealed record VitalView(string Name, string Meaning, double Value, string? Unit, bool IsWell);

/// <param name="Body">It may hold guests' data.</param>
/// <param name="NextTryAt">Null once it is given up.</param>
public sealed record FailedMessage(
    Guid Id,
    string Type,
    string PropertyId,
    string Body,
    string Error,
    int Failures,
    DateTimeOffset? NextTryAt,
    string? TraceId
);

public sealed record Resent(int Messages);
