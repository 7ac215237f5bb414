using Headroom.WebConsole.Audit;
using Headroom.WebConsole.People;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;

namespace Headroom.WebConsole.SignIn;

[AllowAnonymous]
internal sealed class JoinModel(SignInManager<Person> sessions, UserManager<Person> people, AuditLog audit) : ConsolePage
{
    [BindProperty]
    public PasswordForm Form { get; set; } = new();

    /// <summary>Null unless the link is good.</summary>
    public Person? Person { get; private set; }

    private string Token => Request.Query["token"].ToString();

    public async Task<IActionResult> OnPostAsync()
    {
        if (Person is null || !(await people.ResetPasswordAsync(Person, Token, Form.NewPassword ?? "")).AddTo(ModelState))
        {
            return Page();
        }

        await people.SetLockoutEndDateAsync(Person, null);
        await sessions.SignInAsync(Person, isPersistent: false);
        await audit.WriteAsync(Person.Email!, "Set a password");
        return LocalRedirect("/");
    }

    protected override async Task LoadAsync() =>
        Person =
            Guid.TryParse(Request.Query["person"], out var id)
            && await people.FindByIdAsync($"{id}") is { } person
            && await people.VerifyUserTokenAsync(person, TokenOptions.DefaultProvider, UserManager<Person>.ResetPasswordTokenPurpose, Token)
                ? person
                : null;
}
