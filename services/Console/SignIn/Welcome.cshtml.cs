using Headroom.WebConsole.Audit;
using Headroom.WebConsole.Keys;
using Headroom.WebConsole.People;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;

namespace Headroom.WebConsole.SignIn;

/// <summary>Makes the first admin. There is no default password, and the page is gone once anybody exists.</summary>
[AllowAnonymous]
internal sealed class WelcomeModel(SignInManager<Person> sessions, UserManager<Person> people, ConfiguredKey key, AuditLog audit)
    : ConsolePage
{
    [BindProperty]
    public PasswordForm Form { get; set; } = new();

    public bool HasCode => key.IsSetupCode(Form.Code);

    public async Task<IActionResult> OnGetAsync(string? code)
    {
        Form.Code = code;
        return await people.Users.AnyAsync(Aborted) ? LocalRedirect("/sign-in") : Page();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        if (await people.Users.AnyAsync(Aborted))
        {
            return LocalRedirect("/sign-in");
        }

        var (errors, admin) = (new FieldErrors(), Person.New(Form.Email?.Trim() ?? "", Role.Admin, properties: null));
        errors.Require(HasCode, "code", "is not the one that Headroom printed when it started.");
        errors.Require(EmailAddress.IsValid(admin.Email), "email", EmailAddress.Rule);
        AddErrors(errors);
        if (!ModelState.IsValid || !(await people.CreateAsync(admin, Form.NewPassword ?? "")).AddTo(ModelState))
        {
            return Page();
        }

        await sessions.SignInAsync(admin, isPersistent: false);
        await audit.WriteAsync(admin.Email!, "Became the first admin");
        return LocalRedirect("/");
    }

    protected override Task LoadAsync() => Task.CompletedTask;
}
