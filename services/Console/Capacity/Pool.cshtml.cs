namespace Headroom.WebConsole.Capacity;

internal sealed class PoolRequestForm
{
    public string? Id { get; set; }
    public string? Class { get; set; }
}

[Needs(Scope.Reports)]
internal sealed class PoolModel : PropertyPage
{
    [BindProperty]
    public PoolRequestForm Form { get; set; } = new();

    public PoolView Pool { get; private set; } = null!;
    public PoolResults Results { get; private set; } = null!;
    public Page<PoolRequestView> Requests { get; private set; } = null!;

    private string Path => $"/pools/{RouteValue("poolId")}";

    public async Task<IActionResult> OnPostAsync()
    {
        var request = $"{Path}/requests/{Form.Id}";
        AddErrors(Identifier.IsValid(Form.Id) ? [] : [new(nameof(Form.Id), Identifier.Rule)]);
        return
            await TryAsync(() => Api.PutAsync(P + request, new PoolRequestSetup(Form.Class ?? ""), Aborted))
            && await GetAsync<PoolRequestView>(request) is var decided
            ? Done($"{decided.Id}: {Json.Name(decided.State)}. {decided.Reason}")
            : Page();
    }

    public Task<IActionResult> OnPostEndAsync() => ActAsync(() => Api.DeleteAsync(P + Path, Aborted), "The pool has ended.");

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        (Pool, Results) = (await GetAsync<PoolView>(Path), await GetAsync<PoolResults>($"{Path}/results"));
        Requests = await GetPageAsync<PoolRequestView>($"{Path}/requests");
    }
}
