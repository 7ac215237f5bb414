namespace Headroom.Policy.Valuing;

/// <summary>Policy's copy of a property. Its parts come in separate messages, so any may still be missing.</summary>
internal sealed class Property
{
    public required string Id { get; init; }

    public PropertyChanged? Details { get; set; }

    public OfferTermsChanged? Terms { get; set; }

    public long ForecastVersion { get; set; }

    public long ValueVersion { get; set; }
}
