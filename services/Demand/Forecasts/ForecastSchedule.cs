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

    /// <summary>Of bookings. Like <see cref="Edits"/> it only rises, so what happens while a forecast is being made counts towards the next.</summary>
    public long Changes { get; set; }
    public long DueAtChanges { get; set; }

    /// <summary>Of settings, each of which calls for a new forecast.</summary>
    public long Edits { get; private set; }
    public long EditsSeen { get; set; }

    public void Expire() => Edits++;
}
