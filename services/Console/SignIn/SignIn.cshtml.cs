using System.Security.Claims;
using Headroom.WebConsole.Audit;
using Headroom.WebConsole.People;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;

namespace Headroom.WebConsole.SignIn;

internal sealed class PasswordForm
{
    public string? Email { get; set; }

    public string? Password { get; set; }

    public string? NewPassword { get; set; }

    public string? Code { get; set; }
}

[AllowAnonymous]
internal sealed class SignInModel(SignInManager<Person> sessions, UserManager<Person> people, AuditLog audit) : ConsolePage
{
    [BindProperty]
    public PasswordForm Form { get; set; } = new();

    [BindProperty(SupportsGet = true)]
    public string? ReturnUrl { get; set; }

    public bool HasSingleSignOn { get; private set; }

    public async Task<IActionResult> OnGetAsync() => await people.Users.AnyAsync(Aborted) ? Page() : LocalRedirect("/welcome");

    public async Task<IActionResult> OnPostAsync()
    {
        var person = EmailAddress.IsValid(Form.Email?.Trim()) ? await people.FindByNameAsync(Form.Email.Trim()) : null;
        if (person is null)
        {
            // Hashing anyway keeps the reply's time from telling which addresses exist.
            people.PasswordHasher.HashPassword(new Person(), Form.Password ?? "");
        }
        else
        {
            var result = await sessions.PasswordSignInAsync(person, Form.Password ?? "", isPersistent: false, lockoutOnFailure: true);
            await audit.WriteAsync(
                person.Email!,
                result.Succeeded ? "Signed in"
                    : result.IsLockedOut ? "Was locked out"
                    : "Gave a wrong password"
            );
            if (result.Succeeded)
            {
                return Onward();
            }
        }

        ModelState.AddModelError(
            "",
            $"The address or the password is wrong. After five wrong tries, an account is locked for {SignInSetup.LockOutMinutes} minutes."
        );
        return Page();
    }

    public IActionResult OnGetProvider() =>
        HasSingleSignOn
            ? Challenge(
                new AuthenticationProperties { RedirectUri = $"/sign-in{Query(("handler", "returned"), ("returnUrl", ReturnUrl))}" },
                SingleSignOn.Scheme
            )
            : NotFound();

    public async Task<IActionResult> OnGetReturnedAsync()
    {
        var external = (await HttpContext.AuthenticateAsync(IdentityConstants.ExternalScheme)).Principal;
        await HttpContext.SignOutAsync(IdentityConstants.ExternalScheme);
        if (external is null || await FindAsync(external) is not { } person)
        {
            ModelState.AddModelError(
                "",
                external is null
                    ? "Your company's sign-in did not complete. Please try again."
                    : "Your company account has no verified address that is invited here. Ask an admin to invite you."
            );
            return Page();
        }

        await sessions.SignInAsync(person, isPersistent: false);
        await audit.WriteAsync(person.Email!, "Signed in through the provider");
        return Onward();
    }

    protected override async Task LoadAsync() => HasSingleSignOn = (await sessions.GetExternalAuthenticationSchemesAsync()).Any();

    /// <summary>The address finds the invitation once. From then on only that account at the provider is the person.</summary>
    private async Task<Person?> FindAsync(ClaimsPrincipal external)
    {
        var subject = external.FindFirstValue("sub")!;
        if (await people.FindByLoginAsync(SingleSignOn.Scheme, subject) is { } known)
        {
            return known;
        }

        var isVerified = external.HasClaim(claim => claim.Type is "email_verified" or "xms_edov" && claim.Value is "true" or "True" or "1");
        return
            isVerified
            && external.FindFirstValue("email") is { } email
            && await people.FindByNameAsync(email) is { } invited
            && (await people.GetLoginsAsync(invited)).Count == 0
            && (await people.AddLoginAsync(invited, new UserLoginInfo(SingleSignOn.Scheme, subject, null))).Succeeded
            ? invited
            : null;
    }

    private LocalRedirectResult Onward() => LocalRedirect(Url.IsLocalUrl(ReturnUrl) ? ReturnUrl : "/");
}
