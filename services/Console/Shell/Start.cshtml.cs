namespace Headroom.WebConsole.Shell;

[Needs]
internal sealed class StartModel : ConsolePage
{
    public bool MayAdd => Caller.May(Scope.Setup) && Caller.Properties is null;

    /// <summary>The list is skipped on the way in when there is no choice to make.</summary>
    public IActionResult OnGet(string? list) =>
        (list, Properties) switch
        {
            (null, []) when MayAdd => LocalRedirect("/new-property"),
            (null, [var only]) => LocalRedirect(FirstPageOf(only)),
            _ => Page(),
        };

    public string FirstPageOf(PropertySetup property) => Menu.For(Caller, property).First().Url;
}
