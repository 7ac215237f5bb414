using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Headroom.Optimization;

namespace Headroom.WebConsole.Plans;

/// <summary>What turns a plan into a pool, or into an offer of contracts.</summary>
internal sealed class LiveForm
{
    public string? Name { get; set; }
    public int PeriodMinutes { get; set; } = 1_440;

    public int PeriodDays { get; set; } = 1;

    public decimal Late { get; set; }

    public decimal Short { get; set; }

    public int ShortAfterDays { get; set; } = new Penalties().ShortAfterDays;
}

[Needs(Scope.Reports)]
internal sealed class PlanModel : PropertyPage
{
    [BindProperty]
    public LiveForm Form { get; set; } = new();

    public PlanKind Plan { get; private set; } = null!;
    public PlanJobView? Job { get; private set; }
    public JsonForm Input { get; private set; } = null!;

    /// <summary>Text that is not JSON, kept so that it can be mended.</summary>
    public string? Typed { get; private set; }

    public bool CanRunLive => Caller.May(Scope.Campaigns) && Domain.Pools.PoolModel.Names.Contains(Plan.Model);

    public bool CanOffer => Caller.May(Scope.Accounts) && Plan.Model == ModelNames.LeadTimeContracts;

    public void OnGet()
    {
        if (Job?.State == JobState.Running)
        {
            RefreshSoon();
        }
    }

    public IActionResult OnGetDownload() =>
        Job?.Result is { } result
            ? File(Encoding.UTF8.GetBytes(result.GetRawText()), "application/json", $"{Plan.Model}.json")
            : NotFound();

    public async Task<IActionResult> OnPostAsync(string? json, string? grow, string? shrink)
    {
        try
        {
            Input = new JsonForm("", "", ModelJson.AsInput(ModelJson.Parse(json ?? "")));
        }
        catch (ModelInputException error)
        {
            Typed = json;
            ModelState.AddModelError("", $"The text {error.Reason}");
            return Page();
        }

        Input.Fill(Request.Form);
        if ((grow ?? shrink) is { } list)
        {
            Input.Resize(list, grow is not null);
            return Page();
        }

        return await TryAsync(async () => Job = await Api.PostAsync<PlanJobView>($"/v1/plans/{Plan.Model}/jobs", Input.Node, Aborted))
            ? LocalRedirect($"{Request.Path}?job={Job!.Id}")
            : Page();
    }

    public async Task<IActionResult> OnPostCancelAsync(Guid job)
    {
        await Api.DeleteAsync($"/v1/plans/jobs/{job}", Aborted);
        return Done("The plan is cancelled.");
    }

    public async Task<IActionResult> OnPostPoolAsync()
    {
        var id = NewId(Form.Name, "pool", await ListAsync<PoolView>("/pools"), each => (each.Id, each.Setup.Name));
        return
            Job is not null
            && await TryAsync(() =>
                Api.PutAsync($"{P}/pools/{id}", new PoolSetup(Plan.Model, Job.Input, Form.Name, Form.PeriodMinutes), Aborted)
            )
            ? Done("The pool is open.", $"{Home}/capacity/pools/{id}")
            : Page();
    }

    public async Task<IActionResult> OnPostOfferAsync()
    {
        var id = NewId(Form.Name, "offer", await ListAsync<ContractOfferView>("/contract-offers"), each => (each.Id, each.Name));
        var offer = new ContractOffer(Form.Name, Job?.Input, null, Form.PeriodDays, new(Form.Late, Form.Short, Form.ShortAfterDays));
        return await TryAsync(() => Api.PutAsync($"{P}/contract-offers/{id}", offer, Aborted), field => field.Split('.')[^1])
            ? Done("The offer stands. Record it here when a buyer accepts.", $"{Home}/money/contracts")
            : Page();
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        var model = RouteData.Values["model"] as string ?? ModelNames.ClassAllocation;
        Plan = PlanKind.All.FirstOrDefault(each => each.Model == model)
            ?? throw new ApiException(HttpStatusCode.NotFound, "There is no such model.");

        // Most plans take a moment, which spares the reader a waiting page.
        Job = Guid.TryParse(Request.Query["job"], out var id)
            ? await CatchUp.ReadAsync(
                () => Api.GetAsync<PlanJobView>($"/v1/plans/jobs/{id}", Aborted),
                job => job.State != JobState.Running,
                Aborted
            )
            : null;
        Job = Job?.Model == model && Job.Input.ValueKind == System.Text.Json.JsonValueKind.Object ? Job : null;
        Input = new JsonForm("", "", JsonNode.Parse(Job?.Input.GetRawText() ?? Plan.Example));
    }
}
