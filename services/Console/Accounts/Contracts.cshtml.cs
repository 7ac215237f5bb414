namespace Headroom.WebConsole.Accounts;

[Needs(Scope.Reports)]
internal sealed class ContractsModel : PropertyPage
{
    [BindProperty]
    public ContractForm Form { get; set; } = new();

    public List<ContractView> Contracts { get; private set; } = [];

    public List<ContractOfferView> Offers { get; private set; } = [];

    public void OnGet() => Form.StartsOn = Today;

    public async Task<IActionResult> OnPostAsync()
    {
        var acceptance = Form.ToAcceptance(version: 1, Form.EndsOn);
        var buyer = Form.Buyer
            ?? Offers.Find(each => each.Id == acceptance.Offer)?.Options.FirstOrDefault(each => each.Id == acceptance.Option)?.For;
        if (
            Contracts.Exists(each =>
                each.Buyer == buyer && each.State != ContractState.Ended && each.Versions[^1].Offer == acceptance.Offer
            )
        )
        {
            AddErrors([new("Buyer", "already has a contract from this offer. Change that one, or end it first.")]);
        }

        var id = Words.NewId(buyer ?? "", "contract", Contracts.Select(each => each.Id));
        return await TryAsync(() => Api.PutAsync($"{P}/contracts/{id}", acceptance, Aborted))
            ? Done("The contract is made.", $"{Request.Path}/{id}")
            : Page();
    }

    public Task<IActionResult> OnPostWithdrawAsync(string offer) =>
        ActAsync(() => Api.DeleteAsync($"{P}/contract-offers/{Segment(offer)}", Aborted), "The offer is withdrawn. Its contracts stand.");

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        (Contracts, Offers) = (await ListAsync<ContractView>("/contracts"), await ListAsync<ContractOfferView>("/contract-offers"));
    }
}
