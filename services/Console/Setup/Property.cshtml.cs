namespace Headroom.WebConsole.Setup;

/// <summary>Adds a property, or changes one.</summary>
[Needs(Scope.Setup)]
internal sealed class PropertyModel : PropertyPage
{
    private const int FirstRows = 4;

    [BindProperty]
    public PropertyForm Form { get; set; } = new();

    public bool IsNew => !HasProperty;

    public override PropertyKind Kind => Form.Kind;

    public IActionResult OnGet(PropertyKind kind)
    {
        Form = IsNew ? new PropertyForm { Kind = kind }.WithSpareRows(FirstRows) : PropertyForm.Of(Property).WithSpareRows();
        return IsNew && Caller.Properties is not null ? StatusCode(StatusCodes.Status403Forbidden) : Page();
    }

    public async Task<IActionResult> OnPostAsync(int? moveUp, bool addRow)
    {
        // Rows move, so the fields must show the form's values and not those that were posted in their places.
        var onlyRearranges = Form.Tidy(moveUp, addRow);
        if (ModelState.IsValid || onlyRearranges)
        {
            ModelState.Clear();
        }

        if (!onlyRearranges)
        {
            AddErrors(Form.Gaps());
            var id = IsNew ? NewId(Form.Name, Json.Name(Kind), Properties, each => (each.Id, each.Name)) : Property.Id!;
            if (await TryAsync(() => Api.PutAsync(ApiClient.PropertyPath(id), Form.ToSetup(IsNew ? null : Property), Aborted)))
            {
                return Done($"{Form.Name} is saved.", $"/p/{id}/setup");
            }
        }

        Form.WithSpareRows();
        return Page();
    }
}
