namespace Headroom.WebConsole.Setup;

internal sealed class ClassRow
{
    public string? Name { get; set; }

    public string? Code { get; set; }

    public int? Capacity { get; set; }

    public decimal? Price { get; set; }

    public bool IsBlank => Name is null && Code is null && Capacity is null && Price is null;
}

internal sealed class PropertyForm
{
    public string? Name { get; set; }

    public PropertyKind Kind { get; set; }
    public string? TimeZone { get; set; }

    public string? Currency { get; set; } = "EUR";

    public Selling Selling { get; set; }

    public TimeOnly CheckIn { get; set; } = new(15, 0);

    public int CutOffMinutes { get; set; } = PropertySetup.DefaultCutOffMinutes;
    public int? MaxSilenceHours { get; set; }

    /// <summary>In per cent.</summary>
    public decimal? TaxRate { get; set; }

    public bool TaxIncluded { get; set; } = true;

    public int RetentionDays { get; set; } = PropertySetup.DefaultRetentionDays;

    public List<ClassRow> Classes { get; set; } = [];

    public static PropertyForm Of(PropertySetup property) =>
        new()
        {
            Name = property.Name,
            TimeZone = property.TimeZone,
            Currency = property.Currency,
            Selling = property.Selling,
            CheckIn = property.CheckIn,
            Kind = property.Kind,
            CutOffMinutes = property.CutOffMinutes,
            MaxSilenceHours = property.MaxSilenceHours,
            RetentionDays = property.RetentionDays,
            TaxRate = 100 * property.Tax?.Rate,
            TaxIncluded = property.Tax?.Included ?? true,
            Classes =
            [
                .. property.Classes.Select(each => new ClassRow
                {
                    Name = each.Name,
                    Code = each.Code,
                    Capacity = each.Capacity,
                    Price = each.Price,
                }),
            ],
        };

    public IEnumerable<FieldError> Gaps() =>
        from each in Classes.Index()
        where each.Item.Capacity is null
        select new FieldError($"classes[{each.Index}].capacity", "cannot be empty.");

    /// <param name="stored">What the form does not show is kept from it.</param>
    public PropertySetup ToSetup(PropertySetup? stored) =>
        new()
        {
            Name = Name?.Trim() ?? "",
            TimeZone = TimeZone ?? "",
            Currency = Currency?.Trim().ToUpperInvariant() ?? "",
            Selling = Selling,
            CheckIn = CheckIn,
            Kind = Kind,
            FreeUpgrades = stored?.FreeUpgrades ?? new(),
            CutOffMinutes = CutOffMinutes,
            MaxSilenceHours = MaxSilenceHours,
            RetentionDays = RetentionDays,
            Tax = TaxRate is { } rate ? new(rate / 100, TaxIncluded) : null,
            Classes =
            [
                .. from row in Classes
                let code = row.Code?.Trim() ?? ""
                let known = stored?.Classes.FirstOrDefault(each => each.Code == code) ?? new ClassSetup(code, 0)
                select known with
                {
                    Name = row.Name?.Trim(),
                    Capacity = row.Capacity ?? 0,
                    Price = row.Price,
                },
            ],
        };

    /// <summary>There is always an empty row to fill in.</summary>
    public PropertyForm WithSpareRows(int least = 0)
    {
        Classes.AddRange(Enumerable.Range(0, Math.Max(least - Classes.Count, 1)).Select(_ => new ClassRow()));
        return this;
    }

    /// <returns>Whether the button that was pressed only rearranges the form.</returns>
    public bool Tidy(int? moveUp, bool addRow)
    {
        if (moveUp is > 0 and var index && index < Classes.Count)
        {
            Classes.Reverse(index - 1, 2);
        }

        Classes.RemoveAll(row => row.IsBlank);
        return moveUp is not null || addRow;
    }
}
