namespace Headroom.WebConsole.Accounts;

internal sealed class ReversalForm
{
    public string? Reason { get; set; }
}

[Needs(Scope.Reports)]
internal sealed class StatementModel : PropertyPage
{
    private const int MonthsListed = 36;

    [BindProperty]
    public ReversalForm Form { get; set; } = new();

    public Statement Statement { get; private set; } = null!;

    public MonthsView Months { get; private set; } = null!;

    public List<string> Buyers { get; private set; } = [];

    public bool KeepsTheBooks => Caller.May(Scope.Accounts);

    public bool CanClose => KeepsTheBooks && !Statement.Closed && Month.Read(Statement.Through) < Month.Of(Today);

    public IEnumerable<string> MonthChoices =>
        Enumerable
            .Range(0, MonthsListed)
            .Select(back => Month.Name(Today.AddMonths(-back)))
            .Union([Statement.Month, Statement.Through])
            .OrderDescending(StringComparer.Ordinal);

    /// <summary>An entry's nights are added up, so that a stay is one row for each account.</summary>
    public IEnumerable<(StatementLine Entry, List<KeyValuePair<Account, decimal>> Amounts)> Entries =>
        from lines in Statement.Lines.GroupBy(line => line.EntryId)
        select (lines.First(), lines.AggregateBy(line => line.Account, 0m, (sum, line) => sum + line.Amount).ToList());

    /// <summary>This statement's own address, with more in its query.</summary>
    public string With(params (string, object?)[] more) =>
        Request.Path + Query([("month", Statement.Month), ("through", Statement.Through), ("party", Statement.Party), .. more]);

    public async Task<IActionResult> OnGetDownloadAsync(string format)
    {
        var file = await Api.OpenAsync(
            HttpMethod.Get,
            P + PathOf(Statement.Month, Statement.Through, Statement.Party, $"/{Segment(format)}"),
            null,
            Aborted
        );
        Response.RegisterForDispose(file);
        return File(
            await file.Content.ReadAsStreamAsync(Aborted),
            $"{file.Content.Headers.ContentType}",
            file.Content.Headers.ContentDisposition?.FileNameStar
        );
    }

    public async Task<IActionResult> OnPostCloseAsync() =>
        await TryAsync(() => Api.SendAsync(HttpMethod.Put, $"{P}/months/{Statement.Through}/closed", null, Aborted))
            ? Done($"{AccountWords.MonthTitle(Statement.Through)} is closed.", With())
            : Page();

    public async Task<IActionResult> OnPostReverseAsync(Guid reverse) =>
        await TryAsync(() => Api.PutAsync($"{P}/entries/{reverse}/reversal", new Reversal(Form.Reason ?? ""), Aborted))
            ? Done("The entry is reversed, as of today.", With())
            : Page();

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Months = await GetAsync<MonthsView>("/months");
        Buyers = [.. (await ListAsync<ContractView>("/contracts")).Select(each => each.Buyer).Distinct().Order(StringComparer.Ordinal)];
        var month = Given("month") ?? Months.Current;
        var through = new[] { month, Given("through") ?? month }.Max(StringComparer.Ordinal)!;
        Statement = await GetAsync<Statement>(PathOf(Segment(month), through, Given("party")));
    }

    private static string PathOf(string month, string through, string? party, string file = "") =>
        $"/statements/{month}{file}{Query(("through", through), ("party", party))}";

    private string? Given(string name) => Request.Query[name] is [{ Length: > 0 } value] ? value : null;
}
