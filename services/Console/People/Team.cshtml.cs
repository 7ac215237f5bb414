namespace Headroom.WebConsole.People;

[Needs(Scope.Access)]
internal sealed class TeamModel(ConsoleDb db) : ConsolePage
{
    [BindProperty]
    public PersonForm Form { get; set; } = new() { Role = Role.Desk };

    public List<Person> People { get; private set; } = [];

    public Invitation? Invitation { get; private set; }

    public async Task OnGetAsync() => People = (await db.Users.OrderBy(each => each.Email).ToListAsync(Aborted)).FindAll(Caller.Covers);

    public async Task OnPostAsync()
    {
        var request = new NewInvitation(Form.Email?.Trim() ?? "", Form.Role, Form.Granted());
        if (await TryAsync(async () => Invitation = await Api.PostAsync<Invitation>("/v1/invitations", request, Aborted)))
        {
            ModelState.Clear();
            Form.Email = null;
        }

        await OnGetAsync();
    }
}
