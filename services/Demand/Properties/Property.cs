using Headroom.Demand.Forecasts;
using Headroom.Demand.Intake;

namespace Headroom.Demand.Properties;

internal sealed class Property
{
    public required string Id { get; init; }

    public required PropertySetup Setup { get; set; }

    public long Version { get; set; }

    public long InventoryVersion { get; set; }

    public ForecastSchedule Forecast { get; init; } = new();

    public FeedLog Feed { get; set; } = new(null, []);

    /// <summary>Null unless free upgrades are automatic.</summary>
    public DateTimeOffset? FreeUpgradesDueAt { get; set; }

    public LocalCalendar Calendar => new(Setup.TimeZone);

    public PropertyChanged ToMessage() =>
        new(
            Id,
            Version,
            Setup.Name,
            Setup.Kind,
            Setup.TimeZone,
            Setup.Currency,
            Setup.Selling,
            Setup.CheckIn,
            Setup.CutOffMinutes,
            [.. Setup.Classes.Select(each => new ClassName(each.Code, each.Name ?? each.Code, each.Description, each.Translations))],
            Setup.Tax
        );
}
