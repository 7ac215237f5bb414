using System.Net;
using Headroom.WebConsole.Audit;
using Microsoft.AspNetCore.Identity;

namespace Headroom.WebConsole.People;

/// <summary>Nobody changes or removes themselves, so there is always an admin left.</summary>
[Needs(Scope.Access)]
internal sealed class MemberModel(UserManager<Person> people, AuditLog audit) : ConsolePage
{
    [BindProperty]
    public PersonForm Form { get; set; } = new();

    public Person Person { get; private set; } = null!;

    public Invitation? Invitation { get; private set; }

    public void OnGet() =>
        Form = new()
        {
            Role = Person.Role,
            AllProperties = Person.Properties is null,
            Properties = Person.Properties ?? [],
        };

    public async Task<IActionResult> OnPostAsync()
    {
        AddErrors(Grants.Validate(Form.Granted()));
        if (!ModelState.IsValid)
        {
            return Page();
        }

        if (!Caller.Covers(Form.Role.Scopes(), Form.Granted()))
        {
            return StatusCode(StatusCodes.Status403Forbidden);
        }

        (Person.Role, Person.Properties) = (Form.Role, Form.Granted());
        await people.UpdateAsync(Person);
        await audit.WriteAsync(Caller.Name, $"Made {Form.Role.Title().ToLowerInvariant()} of {NamesOf(Person.Properties)}", Person.Email!);
        return Done($"The access of {Person.Email} has changed.", "/people");
    }

    public async Task OnPostResetAsync()
    {
        Invitation = await Api.PostAsync<Invitation>(
            "/v1/invitations",
            new NewInvitation(Person.Email!, Person.Role, Person.Properties),
            Aborted
        );
        OnGet();
    }

    public async Task<IActionResult> OnPostRemoveAsync()
    {
        await people.DeleteAsync(Person);
        await audit.WriteAsync(Caller.Name, "Removed a person", Person.Email!);
        return Done($"{Person.Email} can no longer sign in.", "/people");
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Person =
            await people.FindByIdAsync(RouteValue("personId")) is { } person && Caller.Covers(person) && person.Email != Caller.Name
                ? person
                : throw new ApiException(HttpStatusCode.NotFound, "There is no such person among those you manage.");
    }
}
