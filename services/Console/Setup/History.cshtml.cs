using System.Text;
using Headroom.Histories;

namespace Headroom.WebConsole.Setup;

[Needs(Scope.Bookings)]
[RequestSizeLimit(HistoryReader.MaxBytes + ApiDefaults.MaxBodyBytes)]
[RequestFormLimits(MultipartBodyLengthLimit = HistoryReader.MaxBytes + ApiDefaults.MaxBodyBytes)]
internal sealed class HistoryModel : PropertyPage
{
    public ImportView? Import { get; private set; }

    public async Task<IActionResult> OnGetAsync(Guid? import)
    {
        Import = import is null ? null : await GetAsync<ImportView>($"/imports/{import}");
        if (Import?.State == JobState.Running)
        {
            RefreshSoon();
        }

        return Import?.State == JobState.Held ? LocalRedirect($"{Request.Path}/{import}") : Page();
    }

    public IActionResult OnGetExample()
    {
        var booking = new BookingDetails
        {
            BookedOn = Today.AddDays(-40),
            Arrival = Today.AddDays(-10),
            Departure = Today.AddDays(-8),
            Legs = Property.IsAirline ? [new("XX123", Today.AddDays(-10))] : null,
            Class = Property.Classes[^1].Code,
            Rate = 120,
            Status = BookingStatus.CheckedOut,
            Guest = new Guest("ana@guest.example", "Ana Example", Languages.English),
        };
        using var text = new StringWriter();
        HistoryWriter.Write(text, [new BookingRow(0, "EXAMPLE-1", booking)]);
        return File(Encoding.UTF8.GetBytes(text.ToString()), "text/csv", "bookings-example.csv");
    }

    public async Task<IActionResult> OnPostAsync(IFormFile? file)
    {
        await using var upload = file?.OpenReadStream() ?? Stream.Null;
        try
        {
            var import = await Api.PostAsync<ImportView>($"{P}/imports?preview=true", upload, Aborted);
            return LocalRedirect($"{Request.Path}/{import.Id}");
        }
        catch (ApiException refusal) when (refusal.Errors.Count > 0)
        {
            ModelState.AddModelError("", refusal.Errors.First().Value[0]);
            return Page();
        }
    }
}
