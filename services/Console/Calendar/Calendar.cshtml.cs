namespace Headroom.WebConsole.Calendar;

[Needs(Scope.Reports)]
internal sealed class CalendarModel : PropertyPage
{
    public const int Days = 21;

    public List<List<NightCell>> Nights { get; private set; } = [];

    public async Task OnGetAsync(DateOnly? from)
    {
        var first = from is { Year: >= 1990 and < 2100 } ? from.Value : Today;
        Nights = await NightCell.ReadAsync(Api, P, first, first.AddDays(Days - 1), Aborted);
    }
}
