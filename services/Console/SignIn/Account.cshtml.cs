using Headroom.WebConsole.Audit;
using Headroom.WebConsole.People;
using Microsoft.AspNetCore.Identity;

namespace Headroom.WebConsole.SignIn;

[Needs]
internal sealed class AccountModel(SignInManager<Person> sessions, UserManager<Person> people, AuditLog audit) : ConsolePage
{
    [BindProperty]
    public PasswordForm Form { get; set; } = new();

    public Person Person { get; private set; } = null!;

    public async Task<IActionResult> OnPostAsync()
    {
        if (!(await people.ChangePasswordAsync(Person, Form.Password ?? "", Form.NewPassword ?? "")).AddTo(ModelState))
        {
            return Page();
        }

        await sessions.RefreshSignInAsync(Person);
        await audit.WriteAsync(Caller.Name, "Changed their password");
        return Done("Your password has changed, and your other sessions have ended.");
    }

    public async Task<IActionResult> OnPostSignOutAsync()
    {
        await sessions.SignOutAsync();
        return LocalRedirect("/sign-in");
    }

    protected override async Task LoadAsync()
    {
        Person = (await people.GetUserAsync(User))!;
        await base.LoadAsync();
    }
}
