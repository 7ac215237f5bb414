namespace Headroom.Policy.Valuing;

/// <summary>The latest inputs of one night. It is valued once it has both stock and a forecast.</summary>
internal sealed class Night : NightRow
{
    public NightStock? Stock { get; set; }

    public long InventoryVersion { get; set; }

    /// <summary>Null outside the offer window.</summary>
    public NightForecast? Forecast { get; set; }

    /// <summary>Null when an input has changed since. A burst of changes clears it many times, and costs one solve.</summary>
    public DateTimeOffset? ValuedAt { get; set; }

    /// <summary>Of the last change of stock that is not valued yet, so that its trace goes on through the solve.</summary>
    public string? TraceParent { get; set; }

    /// <summary>The version of the first such change within the offer window, which is its place in the queue.</summary>
    public long? UnvaluedSince { get; set; }
}
