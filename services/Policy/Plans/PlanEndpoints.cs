using System.Text.Json.Nodes;
using System.Threading.RateLimiting;
using Headroom.Optimization;

namespace Headroom.Policy.Plans;

/// <summary>Plans run one at a time and for a limited time, so that they leave the processor to live pricing.</summary>
internal sealed class PlanEndpoints : IDisposable
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(60);

    private readonly ConcurrencyLimiter turns = new(new() { PermitLimit = 1, QueueLimit = 16 });

    public void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/v1/plans/{model}", PlanAsync)
            .WithMetadata(new RawBody("application/json", typeof(JsonNode)))
            .Needs(Scope.Reports)
            .WithTags("Plans")
            .WithSummary("Solve a model for the JSON input in the body");

    public static ProblemHttpResult NoSuchModel(string model) =>
        TypedResults.Problem(
            $"There is no model '{model}'. Use one of: {string.Join(", ", Planner.Models)}.",
            statusCode: StatusCodes.Status404NotFound
        );

    public static ProblemHttpResult Busy() =>
        TypedResults.Problem("Too many plans are waiting. Try again shortly.", statusCode: StatusCodes.Status429TooManyRequests);

    public void Dispose() => turns.Dispose();

    private async Task<Results<Ok<JsonNode>, ProblemHttpResult>> PlanAsync(
        string model,
        HttpRequest request,
        CancellationToken cancellation
    )
    {
        if (!Planner.Models.Contains(model))
        {
            return NoSuchModel(model);
        }

        using var body = new StreamReader(request.Body);
        var json = await body.ReadToEndAsync(cancellation);
        using var turn = await turns.AcquireAsync(1, cancellation);
        if (!turn.IsAcquired)
        {
            return Busy();
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeLimit);
        try
        {
            return TypedResults.Ok(Planner.Plan(model, json, deadline.Token));
        }
        catch (ModelInputException error)
        {
            return Problems.Invalid(error.Field, error.Reason);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return Problems.Invalid(
                "body",
                $"takes more than {TimeLimit.TotalSeconds} seconds to solve. Send it to /v1/plans/{model}/jobs."
            );
        }
    }
}
