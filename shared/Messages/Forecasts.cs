namespace Headroom.Messages;

/// <summary>From Demand: the forecast of every night that an offer can reach.</summary>
public sealed record ForecastChanged(string PropertyId, long Version, IReadOnlyList<NightForecast> Nights) : IMessage;

public sealed record NightForecast(DateOnly Date, IReadOnlyList<ClassExpectation> Classes);

/// <summary>Both lists follow the lead times of <c>LeadCurve.Leads</c>.</summary>
public sealed record ClassExpectation(string Code, decimal Price, IReadOnlyList<double> Demand, IReadOnlyList<double> CancelShare);
