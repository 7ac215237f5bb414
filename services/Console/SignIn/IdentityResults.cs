using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Headroom.WebConsole.SignIn;

internal static class IdentityResults
{
    public static string PasswordHint => $"At least {SignInSetup.ShortestPassword} characters. A few unrelated words work well.";

    /// <returns>Whether it succeeded.</returns>
    public static bool AddTo(this IdentityResult result, ModelStateDictionary form)
    {
        foreach (var error in result.Errors)
        {
            var (field, reason) = error.Code switch
            {
                nameof(IdentityErrorDescriber.PasswordTooShort) => (
                    "Form.NewPassword",
                    $"needs at least {SignInSetup.ShortestPassword} characters."
                ),
                nameof(IdentityErrorDescriber.PasswordRequiresUniqueChars) => ("Form.NewPassword", "repeats too few different characters."),
                nameof(IdentityErrorDescriber.PasswordMismatch) => ("Form.Password", "is wrong."),
                _ => ("", error.Description),
            };
            form.AddModelError(field, reason);
        }

        return result.Succeeded;
    }
}
