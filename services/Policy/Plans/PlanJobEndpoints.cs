using System.Text.Json.Nodes;
using Headroom.Optimization;

namespace Headroom.Policy.Plans;

internal static class PlanJobEndpoints
{
    private const int MaxWaiting = 32;

    public static void MapPlanJobs(this IEndpointRouteBuilder routes)
    {
        var plans = routes.MapGroup("/v1/plans").Needs(Scope.Reports).WithTags("Plans");
        plans
            .MapPost("/{model}/jobs", StartAsync)
            .WithMetadata(new RawBody("application/json", typeof(JsonNode)))
            .WithSummary("Solve a model in the background");
        plans.MapGet("/jobs/{jobId:guid}", GetAsync).WithSummary("Follow a plan, and read its result");
        plans.MapDelete("/jobs/{jobId:guid}", DropAsync).WithSummary("Cancel or drop a plan");
    }

    private static async Task<Results<Accepted<PlanJobView>, ProblemHttpResult>> StartAsync(
        string model,
        HttpRequest request,
        PolicyDb db,
        CancellationToken cancellation
    )
    {
        if (!Planner.Models.Contains(model))
        {
            return PlanEndpoints.NoSuchModel(model);
        }

        if (await db.PlanJobs.CountAsync(job => job.State == JobState.Running, cancellation) >= MaxWaiting)
        {
            return PlanEndpoints.Busy();
        }

        try
        {
            using var body = new StreamReader(request.Body);
            var job = db.Add(
                new PlanJob { Model = model, Input = ModelJson.Parse(await body.ReadToEndAsync(cancellation))?.ToJsonString() ?? "null" }
            ).Entity;
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            await db.CommitAsync(cancellation);
            return TypedResults.Accepted($"/v1/plans/jobs/{job.Id}", job.ToView());
        }
        catch (ModelInputException error)
        {
            return Problems.Invalid(error.Field, error.Reason);
        }
    }

    private static async Task<Results<Ok<PlanJobView>, ProblemHttpResult>> GetAsync(
        Guid jobId,
        PolicyDb db,
        CancellationToken cancellation
    ) => await db.PlanJobs.FindAsync([jobId], cancellation) is { } job ? TypedResults.Ok(job.ToView()) : Problems.NotFound("plan", jobId);

    private static async Task<NoContent> DropAsync(Guid jobId, PolicyDb db, CancellationToken cancellation)
    {
        await db.PlanJobs.Where(job => job.Id == jobId).ExecuteDeleteAsync(cancellation);
        return TypedResults.NoContent();
    }
}
