using Headroom.Domain.Allocation;

namespace Headroom.WebConsole.Capacity;

internal sealed class SellingForm
{
    public string? Class { get; set; }
    public DateOnly? Arrival { get; set; }
    public DateOnly? Departure { get; set; }
    public string? Flight { get; set; }
    public int Guests { get; set; } = 1;
}

[Needs(Scope.Reports)]
internal sealed class SellingModel : PropertyPage
{
    [BindProperty(SupportsGet = true)]
    public SellingForm Form { get; set; } = new();

    public SellingAdvice? Advice { get; private set; }

    public async Task OnGetAsync()
    {
        Form.Class ??= Property.Classes[^1].Code;
        Form.Arrival ??= Today;
        Form.Departure ??= Today.AddDays(7);
        var question = Property.IsAirline
            ? Query(("class", Form.Class), ("leg", $"{Form.Flight?.Trim()}/{Form.Arrival:O}"), ("guests", Form.Guests))
            : Query(("class", Form.Class), ("arrival", Form.Arrival), ("departure", Form.Departure));
        if (!Property.IsAirline || Form.Flight is not null)
        {
            await TryAsync(
                async () => Advice = await GetAsync<SellingAdvice>($"/selling{question}"),
                field => field == "legs" ? nameof(Form.Flight) : field
            );
        }
    }
}
