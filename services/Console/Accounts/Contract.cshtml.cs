using Headroom.Histories;

namespace Headroom.WebConsole.Accounts;

[Needs(Scope.Reports)]
[RequestSizeLimit(DeliveryReader.MaxBytes + ApiDefaults.MaxBodyBytes)]
internal sealed class ContractModel : PropertyPage
{
    [BindProperty]
    public ContractForm Form { get; set; } = new();

    public ContractView Contract { get; private set; } = null!;

    public Page<OrderView> Orders { get; private set; } = null!;

    public List<(string Value, string Text)> Options { get; private set; } = [];

    public DeliveryResult? Upload { get; private set; }

    private string Path => $"/contracts/{RouteValue("contractId")}";

    public Task<IActionResult> OnPostReplaceAsync() =>
        ActAsync(
            () =>
                Api.PutAsync(
                    P + Path,
                    Form.ToAcceptance(Contract.Versions.Count + 1, Contract.EndsOn >= Form.StartsOn ? Contract.EndsOn : null),
                    Aborted
                ),
            "The new terms are recorded."
        );

    public Task<IActionResult> OnPostEndAsync() =>
        ActAsync(() => Api.PutAsync($"{P}{Path}/end", new ContractEnd(Form.EndsOn ?? default), Aborted), "The last day is set.");

    /// <param name="id">Made with the form, so that sending it twice records one transfer.</param>
    public Task<IActionResult> OnPostTransferAsync(string id, bool toBuyer) =>
        ActAsync(
            () =>
                Api.PutAsync(
                    $"{P}{Path}/transfers/{Segment(id)}",
                    new Transfer(Form.Date ?? default, (Form.Amount ?? 0) * (toBuyer ? -1 : 1)),
                    Aborted
                ),
            "The transfer is booked."
        );

    public async Task OnPostUploadAsync(IFormFile? file, string? dateOrder)
    {
        await using var upload = file?.OpenReadStream() ?? Stream.Null;
        await TryAsync(
            async () =>
                Upload = await Api.PostAsync<DeliveryResult>($"{P}{Path}/imports{Query(("dateOrder", dateOrder))}", upload, Aborted),
            _ => ""
        );
        await LoadAsync();
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        (Contract, Orders) = (await GetAsync<ContractView>(Path), await GetPageAsync<OrderView>($"{Path}/orders"));
        Options = ContractForm.Options(await ListAsync<ContractOfferView>("/contract-offers"), Contract.Buyer);
    }
}
