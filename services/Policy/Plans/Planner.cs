using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.Optimization;
using Headroom.Optimization.ClassAllocation;
using Headroom.Optimization.EmergencyReservation;
using Headroom.Optimization.LeadTimeContracts;
using Headroom.Optimization.SupplierRationing;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.Policy.Plans;

/// <summary>JSON in, JSON out, for both <c>headroom plan</c> and the planning API. It needs no database.</summary>
public static class Planner
{
    private const int MaxInputs = 20_000,
        MaxStates = 10_000;

    private static readonly Dictionary<string, Solver> Solvers = new()
    {
        [ModelNames.UpgradePricing] = PlanUpgrades,
        [ModelNames.LeadTimeContracts] = (input, progress, cancellation) =>
            ToNode(input.Read<ContractProblem>().Solve(progress, cancellation)),
        [ModelNames.ClassAllocation] = Rationing<AllocationProblem>(
            (problem, progress, cancellation) => problem.Solve(progress, cancellation)
        ),
        [ModelNames.SupplierRationing] = Rationing<SupplyProblem>(
            (problem, progress, cancellation) => problem.Solve(progress, cancellation)
        ),
        [ModelNames.EmergencyReservation] = Rationing<ReserveProblem>(
            (problem, progress, cancellation) => problem.Solve(progress, cancellation)
        ),
    };

    private delegate JsonNode Solver(JsonObject input, IProgress<double> progress, CancellationToken cancellation);

    public static IReadOnlyCollection<string> Models => Solvers.Keys;

    /// <param name="model">One of <see cref="Models"/>.</param>
    /// <param name="json">One input, or an array of them, which gives an array of plans.</param>
    /// <exception cref="ModelInputException">An input cannot be read or solved. For an array, the field starts with its index.</exception>
    public static JsonNode Plan(string model, string json, CancellationToken cancellation, Action<double>? progress = null)
    {
        var parsed = ModelJson.Parse(json);
        if (parsed is not JsonArray inputs)
        {
            return Solvers[model](ModelJson.AsInput(parsed), new Part(progress, 0, 1), cancellation);
        }

        return inputs.Count > MaxInputs
            ? throw new ModelInputException("body", $"may hold at most {MaxInputs} inputs.")
            : new JsonArray([.. inputs.Select(PlanItem)]);

        JsonNode PlanItem(JsonNode? input, int index)
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Invoke((double)index / inputs.Count);
                return Solvers[model](ModelJson.AsInput(input), new Part(progress, index, inputs.Count), cancellation);
            }
            catch (ModelInputException error)
            {
                throw new ModelInputException($"[{index}].{error.Field}", error.Reason);
            }
        }
    }

    private static JsonNode PlanUpgrades(JsonObject input, IProgress<double> progress, CancellationToken cancellation)
    {
        var (search, policyAt, problem) = (
            input.Take<UpgradeSearch>("search"),
            input.Take<int[]>("policyAt"),
            input.Read<UpgradeProblem>()
        );
        var plan = ToNode(problem.Solve(policyAt, cancellation));
        if (search is not null)
        {
            plan["search"] = ToNode(search.Run(problem, cancellation));
        }

        return plan;
    }

    /// <summary>Beside the plan, it gives the decision in each state that <c>decide</c> lists.</summary>
    private static Solver Rationing<TProblem>(Func<TProblem, IProgress<double>, CancellationToken, object> solve)
        where TProblem : IRationingProblem =>
        (input, progress, cancellation) =>
        {
            var (states, problem) = (input.Take<RationingState?[]>("decide"), input.Read<TProblem>());
            var plan =
                states?.Length > MaxStates || states?.Contains(null) == true
                    ? throw new ModelInputException("decide", $"must list at most {MaxStates} states.")
                    : ToNode(solve(problem, progress, cancellation));
            if (states is not null)
            {
                var policy = problem.Policy(cancellation);
                plan["decisions"] = ToNode(
                    states.TakeWhile(_ => !cancellation.IsCancellationRequested).Select(state => policy.Decide(state!))
                );
                cancellation.ThrowIfCancellationRequested();
            }

            return plan;
        };

    private static JsonNode ToNode(object value) => JsonSerializer.SerializeToNode(value, Json.Options)!;

    /// <summary>One input's progress, as a share of all of them.</summary>
    private sealed class Part(Action<double>? progress, int index, int count) : IProgress<double>
    {
        public void Report(double value) => progress?.Invoke((index + value) / count);
    }
}
