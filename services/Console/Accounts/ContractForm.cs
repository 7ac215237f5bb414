namespace Headroom.WebConsole.Accounts;

/// <summary>The fields of a new contract, a new version, an end and a transfer. Each form shows its own.</summary>
internal sealed class ContractForm
{
    /// <summary>An offer's id and one of its options', with a slash between.</summary>
    public string? Option { get; set; }

    public string? Buyer { get; set; }

    public DateOnly? StartsOn { get; set; }

    public DateOnly? EndsOn { get; set; }

    public DateOnly? Date { get; set; }

    public decimal? Amount { get; set; }

    /// <param name="buyer">Null for the options of every buyer.</param>
    public static List<(string Value, string Text)> Options(IEnumerable<ContractOfferView> offers, string? buyer = null) =>
        [
            .. from offer in offers
            from option in offer.Options
            where buyer is null || option.For is null || option.For == buyer
            let terms = AccountWords.Terms(option.LeadTime, option.Payment, offer.PeriodDays, offer.Currency)
            select ($"{offer.Id}/{option.Id}", $"{offer.Name ?? offer.Id}{(option.For is null ? "" : $", for {option.For}")}: {terms}"),
        ];

    public ContractAcceptance ToAcceptance(int version, DateOnly? endsOn) =>
        new($"{Option}".Split('/')[0], $"{Option}".Split('/')[^1], StartsOn ?? default, Buyer, endsOn, version);
}
