namespace Headroom.Policy.Valuing;

/// <summary>Keeps the latest of each input and marks the nights it touches. Solving is left to <see cref="Valuer"/>.</summary>
internal sealed class ValuationInputs(PolicyDb db)
    : IHandler<PropertyChanged>,
        IHandler<OfferTermsChanged>,
        IBatchHandler<InventoryChanged>,
        IHandler<ForecastChanged>
{
    public async Task HandleAsync(PropertyChanged message, CancellationToken cancellation)
    {
        var property = await PropertyAsync(message, cancellation);
        if (message.Version > (property.Details?.Version ?? 0))
        {
            property.Details = message;
            await RevalueAllAsync(message, cancellation);
        }
    }

    public async Task HandleAsync(OfferTermsChanged message, CancellationToken cancellation)
    {
        var property = await PropertyAsync(message, cancellation);
        if (message.Version > (property.Terms?.Version ?? 0))
        {
            property.Terms = message;
            await RevalueAllAsync(message, cancellation);
        }
    }

    public async Task HandleAsync(string propertyId, IReadOnlyList<Traced<InventoryChanged>> messages, CancellationToken cancellation)
    {
        var latest = await db.Nights.LatestAsync(propertyId, messages, each => (each.Version, each.Nights), cancellation);
        foreach (var (night, stock, version, traceParent) in latest.Where(each => each.Version > each.Row.InventoryVersion))
        {
            (night.Stock, night.InventoryVersion, night.ValuedAt, night.TraceParent) = (stock, version, null, traceParent);
            night.UnvaluedSince ??= night.Forecast is null ? null : version;
        }
    }

    public async Task HandleAsync(ForecastChanged message, CancellationToken cancellation)
    {
        var property = await PropertyAsync(message, cancellation);
        if (message.Version < property.ForecastVersion)
        {
            return;
        }

        // Whichever part comes first ends the forecast before it.
        if (message.Version > property.ForecastVersion)
        {
            property.ForecastVersion = message.Version;
            await InWindow(message).ExecuteUpdateAsync(set => set.SetProperty(night => night.Forecast, (NightForecast?)null), cancellation);
        }

        var nights = await db.Nights.TrackAsync(message.PropertyId, message.Nights, cancellation);
        foreach (var (night, forecast) in nights.Zip(message.Nights))
        {
            (night.Forecast, night.ValuedAt) = (forecast, null);
        }
    }

    private IQueryable<Night> InWindow(IMessage message) =>
        db.Nights.Where(night => night.PropertyId == message.PropertyId && night.Forecast != null);

    private Task<int> RevalueAllAsync(IMessage message, CancellationToken cancellation) =>
        InWindow(message).ExecuteUpdateAsync(set => set.SetProperty(night => night.ValuedAt, (DateTimeOffset?)null), cancellation);

    private async Task<Property> PropertyAsync(IMessage message, CancellationToken cancellation) =>
        await db.Properties.FindAsync([message.PropertyId], cancellation) ?? db.Add(new Property { Id = message.PropertyId }).Entity;
}
