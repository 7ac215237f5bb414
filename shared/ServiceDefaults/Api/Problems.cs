using Headroom.Domain;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Headroom.ServiceDefaults.Api;

/// <summary>The API's refusals, as problem details.</summary>
public static class Problems
{
    public static ProblemHttpResult Invalid(string field, string reason) => Invalid([new FieldError(field, reason)]);

    public static ProblemHttpResult Invalid(IReadOnlyCollection<FieldError> errors) =>
        TypedResults.Problem(
            new HttpValidationProblemDetails(
                errors.GroupBy(error => error.Field, error => error.Reason).ToDictionary(each => each.Key, each => each.ToArray())
            )
            {
                Status = StatusCodes.Status400BadRequest,
                Detail = string.Join(" ", errors.Select(error => $"{error.Field}: {error.Reason}")),
            }
        );

    public static ProblemHttpResult NotFound(string what, object id) =>
        TypedResults.Problem($"There is no {what} '{id}'.", statusCode: StatusCodes.Status404NotFound);

    public static ProblemHttpResult Conflict(string detail) => TypedResults.Problem(detail, statusCode: StatusCodes.Status409Conflict);

    public static ProblemHttpResult TooLarge(long maxBytes) =>
        TypedResults.Problem($"The body may be at most {maxBytes / (1024 * 1024)} MiB.", statusCode: StatusCodes.Status413PayloadTooLarge);
}
