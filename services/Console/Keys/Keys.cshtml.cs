using Headroom.WebConsole.People;

namespace Headroom.WebConsole.Keys;

internal sealed class KeyForm : GrantForm
{
    public string? Id { get; set; }

    public Scope[] Scopes { get; set; } = [];
}

[Needs(Scope.Access)]
internal sealed class KeysModel : ConsolePage
{
    public static readonly Dictionary<Scope, string> ScopeMeanings = new()
    {
        [Scope.Bookings] = "Send and read bookings, capacity and prices",
        [Scope.Sell] = "Quote and sell upgrades",
        [Scope.Reports] = "Read stock, results and the ledger",
        [Scope.Guests] = "See guests and manage their links",
        [Scope.Campaigns] = "Change campaigns",
        [Scope.Accounts] = "Refund, close months, reconcile and run contracts",
        [Scope.Setup] = "Change the property and its photos",
        [Scope.Privacy] = "Export and erase personal data",
        [Scope.Access] = "Manage people and keys",
    };

    [BindProperty]
    public KeyForm Form { get; set; } = new() { Scopes = [Scope.Bookings, Scope.Sell, Scope.Reports] };

    public List<KeyView> Keys { get; private set; } = [];

    public KeyView? Created { get; private set; }

    public async Task OnGetAsync() => Keys = await Api.ListAsync<KeyView>("/v1/keys", cancellation: Aborted);

    public async Task OnPostAsync()
    {
        if (
            await TryAsync(async () =>
                Created = await Api.PostAsync<KeyView>("/v1/keys", new NewKey(Form.Id ?? "", Form.Granted(), Form.Scopes), Aborted)
            )
        )
        {
            ModelState.Clear();
            Form.Id = null;
        }

        await OnGetAsync();
    }

    public async Task<IActionResult> OnPostRevokeAsync(string key)
    {
        await Api.DeleteAsync($"/v1/keys/{Segment(key)}", Aborted);
        return Done($"The key {key} no longer works.");
    }
}
