namespace Headroom.WebConsole.Calendar;

[Needs(Scope.Reports)]
internal sealed class CalendarModel : PropertyPage
{
    public int Days => Property.IsAirline ? 4 : 21;
    public DateOnly First { get; private set; }
    public List<List<NightCell>> Nights { get; private set; } = [];

    public async Task OnGetAsync(DateOnly? from)
    {
        First = from is { Year: >= 1990 and < 2100 } ? from.Value : Today;
        Nights = await NightCell.ReadAsync(Api, P, Query(("from", First), ("to", First.AddDays(Days - 1))), Aborted);
    }
}
