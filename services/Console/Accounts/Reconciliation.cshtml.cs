namespace Headroom.WebConsole.Accounts;

[Needs(Scope.Reports)]
internal sealed class ReconciliationModel : PropertyPage
{
    public ReconciliationView? Latest { get; private set; }

    public Page<DifferenceView> Differences { get; private set; } = null!;

    public static (string What, string Expected, string Found) Explain(DifferenceKind kind) =>
        kind switch
        {
            DifferenceKind.NotCharged => ("Sold, but not in the ledger", "Owed", "Ledger"),
            DifferenceKind.ChargedDifferently => ("The ledger holds another amount than is owed", "Owed", "Ledger"),
            DifferenceKind.ChargedButNotSold => ("In the ledger, but never sold", "Owed", "Ledger"),
            DifferenceKind.NotPosted => ("Not posted by the back office", "Ledger", "Posted"),
            DifferenceKind.PostedDifferently => ("The back office posted another amount", "Ledger", "Posted"),
            _ => ("Posted by the back office, but not in the ledger", "Ledger", "Posted"),
        };

    public async Task<IActionResult> OnPostAsync()
    {
        await Api.PostAsync($"{P}/reconciliation", null, Aborted);
        return LocalRedirect(Request.Path);
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Latest = await FindAsync<ReconciliationView>($"{P}/reconciliation");
        Differences = await GetPageAsync<DifferenceView>("/reconciliation/differences");
        if (Latest?.State == JobState.Running)
        {
            RefreshSoon();
        }
    }
}
