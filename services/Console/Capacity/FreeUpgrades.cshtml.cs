using Headroom.Domain.Allocation;

namespace Headroom.WebConsole.Capacity;

internal sealed class FreeUpgradeForm
{
    public bool Automatic { get; set; }
    public int DaysBefore { get; set; }
    public int? MaxSteps { get; set; }
    public string? LoyaltyTiers { get; set; }
}

[Needs(Scope.Campaigns)]
internal sealed class FreeUpgradesModel : PropertyPage
{
    public FreeUpgradeForm Form { get; private set; } = null!;
    public FreeUpgradeProposals Proposed { get; private set; } = null!;

    public Task<IActionResult> OnPostAsync(FreeUpgradeForm form)
    {
        var rules = new FreeUpgradeRules
        {
            Automatic = form.Automatic,
            DaysBefore = form.DaysBefore,
            MaxSteps = form.MaxSteps,
            LoyaltyTiers = (form.LoyaltyTiers ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
        };
        return ActAsync(() => Api.PutAsync(P, Property with { FreeUpgrades = rules }, Aborted), "The rules are saved.");
    }

    /// <param name="moves">Each a booking and its new class, as they were shown.</param>
    public Task<IActionResult> OnPostApproveAsync(string[] moves) =>
        ActAsync(
            async () =>
            {
                foreach (var move in moves.Select(each => each.Split('/')))
                {
                    await Api.PutAsync($"{P}/bookings/{Segment(move[0])}/free-upgrade", new FreeUpgrade(move[^1]), Aborted);
                }
            },
            $"{Words.Count(moves.Length, "booking")} moved up. Your back office is told."
        );

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        var rules = Property.FreeUpgrades;
        Form = new()
        {
            Automatic = rules.Automatic,
            DaysBefore = rules.DaysBefore,
            MaxSteps = rules.MaxSteps,
            LoyaltyTiers = string.Join(", ", rules.LoyaltyTiers),
        };
        Proposed = await GetAsync<FreeUpgradeProposals>("/free-upgrades");
    }
}
