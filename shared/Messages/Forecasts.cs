namespace Headroom.Messages;

/// <summary>From Demand: the forecast of every night that an offer can reach. A long one comes in parts of one version.</summary>
public sealed record ForecastChanged(string PropertyId, long Version, IReadOnlyList<NightForecast> Nights) : IMessage;

public sealed record NightForecast(DateOnly Date, IReadOnlyList<ClassExpectation> Classes) : OfASlot
{
    public override Slot Slot() => new(Date, Flight ?? "");
}

/// <summary>The lists are the points of the forecaster's curves of the same names.</summary>
public sealed record ClassExpectation(
    string Code,
    decimal Price,
    IReadOnlyList<double> Demand,
    IReadOnlyList<double> CancelShare,
    IReadOnlyList<double> Variance,
    IReadOnlyList<double> VarianceWithBetter,
    IReadOnlyList<double> StillToArrive,
    double StayNights
);
