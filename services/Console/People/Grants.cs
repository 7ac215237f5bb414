namespace Headroom.WebConsole.People;

/// <summary>Nobody gives, or touches somebody who has, more than they have themselves.</summary>
internal static class Grants
{
    private const int MaxProperties = 100;

    public static ProblemHttpResult BeyondTheCaller =>
        TypedResults.Problem("That goes beyond your own scopes or properties.", statusCode: StatusCodes.Status403Forbidden);

    public static bool Covers(this Caller caller, IEnumerable<Scope> scopes, IEnumerable<string>? properties) =>
        scopes.All(caller.May) && caller.Reaches(properties);

    public static bool Covers(this Caller caller, Person person) => caller.Covers(person.Role.Scopes(), person.Properties);

    public static FieldErrors Validate(string[]? properties)
    {
        var errors = new FieldErrors();
        errors.Require(
            properties is null || (properties.Length is > 0 and <= MaxProperties && properties.All(Identifier.IsValid)),
            "properties",
            $"must be from 1 to {MaxProperties} properties, or all of them."
        );
        return errors;
    }
}

internal class GrantForm
{
    public bool AllProperties { get; set; }

    public string[] Properties { get; set; } = [];

    public string[]? Granted() => AllProperties ? null : Properties;
}

internal sealed class PersonForm : GrantForm
{
    public string? Email { get; set; }

    public Role Role { get; set; }
}
