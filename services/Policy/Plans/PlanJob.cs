using System.Text.Json;

namespace Headroom.Policy.Plans;

internal sealed class PlanJob
{
    /// <summary>Random, since a job belongs to no property and whoever knows its id may read it.</summary>
    public Guid Id { get; init; } = Guid.NewGuid();
    public required string Model { get; init; }
    public required string Input { get; init; }
    public DateTimeOffset CreatedAt { get; init; } = DateTimeOffset.UtcNow;
    public JobState State { get; init; }
    public double Progress { get; init; }
    public string? Result { get; init; }
    public string? Failure { get; init; }

    public PlanJobView ToView() =>
        new(Id, Model, State, Progress, JsonElement.Parse(Input), Result is null ? null : JsonElement.Parse(Result), Failure);
}
