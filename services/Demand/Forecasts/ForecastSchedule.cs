using System.ComponentModel.DataAnnotations.Schema;

namespace Headroom.Demand.Forecasts;

/// <summary>When a property's published forecast needs making again: each local day, and after enough bookings have changed.</summary>
[ComplexType]
internal sealed class ForecastSchedule
{
    /// <summary>How many nights the campaigns need.</summary>
    public int NightsAhead { get; set; }

    public long TermsVersion { get; set; }

    public long Version { get; set; }

    /// <summary>A sandbox's clock can also go back.</summary>
    public DateTimeOffset ValidFrom { get; set; }

    public DateTimeOffset ValidUntil { get; set; }

    public long ChangesLeft { get; set; }

    public void Expire() => ChangesLeft = 0;
}
