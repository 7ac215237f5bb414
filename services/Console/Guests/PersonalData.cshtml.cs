using System.Text.Json;
using System.Text.Json.Nodes;

namespace Headroom.WebConsole.Guests;

internal sealed class PersonalDataForm
{
    public string? Email { get; set; }
}

[Needs(Scope.Privacy)]
internal sealed class PersonalDataModel : PropertyPage
{
    [BindProperty]
    public PersonalDataForm Form { get; set; } = new();

    [BindProperty(SupportsGet = true)]
    public string? Booking { get; set; }

    private DataSubject Subject => Booking is null ? new(Email: Form.Email?.Trim() ?? "") : new(BookingId: Booking);

    /// <summary>Each service holds a part, so the file is put together here.</summary>
    public async Task<IActionResult> OnPostExportAsync()
    {
        JsonNode data = new JsonObject();
        if (!await TryAsync(async () => data = await Api.PostAsync<JsonNode>($"{P}/personal-data/export", Subject, Aborted)))
        {
            return Page();
        }

        foreach (var booking in data["bookings"]!.AsArray().OfType<JsonObject>())
        {
            booking["timeline"] = await FindAsync<JsonNode>($"{P}/bookings/{booking["id"]}/timeline");
            booking["charges"] = new JsonArray([
                .. (await ListAsync<JsonNode>($"/charges?bookingId={booking["id"]}")).Select(charge => charge.DeepClone()),
            ]);
        }

        data["property"] = Property.Name;
        return File(JsonSerializer.SerializeToUtf8Bytes(data, Json.Indented), "application/json", "personal-data.json");
    }

    public async Task<IActionResult> OnPostEraseAsync()
    {
        var erased = 0;
        return await TryAsync(async () => erased = (await Api.PostAsync<Erasure>($"{P}/personal-data/erase", Subject, Aborted)).Bookings)
            ? Done(
                erased == 0
                    ? "No booking has that address, so there was nothing to erase."
                    : $"The name and address are erased from {Words.Count(erased, "booking")}."
            )
            : Page();
    }

    public async Task<IActionResult> OnPostSuppressAsync() =>
        await TryAsync(() => Api.PutAsync($"{P}/suppressions", new SuppressionChange(Subject.Email ?? ""), Aborted))
            ? Done("That address gets no more mail.")
            : Page();
}
