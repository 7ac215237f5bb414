namespace Headroom.Demand.Flights;

internal sealed record Flight(string PropertyId, DateOnly Date, string Number)
{
    public required Schedule Schedule { get; set; }
}
