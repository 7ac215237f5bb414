namespace Headroom.WebConsole.Shell;

internal sealed record MenuItem(string Title, string Url);

/// <summary>The pages that a caller may open, in the order of the menu.</summary>
internal static class Menu
{
    private static readonly (string Title, string Path, Scope[] AnyOf)[] OfAProperty =
    [
        ("Overview", "overview", [Scope.Reports]),
        ("Calendar", "calendar", [Scope.Reports]),
        ("Campaigns", "campaigns", [Scope.Reports]),
        ("Desk", "desk", [Scope.Sell]),
        ("Guests", "guests", [Scope.Guests]),
        ("Capacity", "capacity", [Scope.Reports]),
        ("Plans", "plans", [Scope.Reports]),
        ("Money", "money", [Scope.Reports]),
        ("Set-up", "setup", [Scope.Setup, Scope.Campaigns]),
    ];

    public static IEnumerable<MenuItem> For(Caller caller, PropertySetup property) =>
        from each in OfAProperty
        where each.AnyOf.Any(caller.May)
        select new MenuItem(property.Kind.Say(each.Title), $"/p/{property.Id}/{each.Path}");

    public static IEnumerable<MenuItem> Access(Caller caller) =>
        caller.May(Scope.Access)
            ?
            [
                new("People", "/people"),
                new("API keys", "/keys"),
                new("Audit log", "/audit"),
                .. caller.RunsThePlatform ? [new MenuItem("Operations", "/operations")] : Array.Empty<MenuItem>(),
            ]
            : [];
}
