using Headroom.Messages;
using Headroom.Optimization;

namespace Headroom.Domain.Pools;

public sealed record Waiter(string RequestId, int Class);

/// <param name="Queue">Longest waiting first.</param>
public sealed record PoolState(int Period, IReadOnlyList<int> Units, IReadOnlyList<Waiter> Queue, int Regime);

public sealed record PoolOutcome(PoolState State, IReadOnlyList<PoolDecision> Decisions, PoolMoney Money);

/// <summary>Plays one step of a pool. The policy says how many of each class are served, and within a class it is first come, first served.</summary>
public sealed class PoolTurn
{
    private readonly PoolModel model;
    private readonly IRationingPolicy policy;
    private readonly List<PoolDecision> decisions = [];
    private readonly List<Waiter> queue;
    private int[] units;
    private int period,
        regime;
    private double revenue,
        usageCost,
        holdingCost,
        waitingCost;
    private IReadOnlyList<int> kept = [];

    private PoolTurn(PoolModel model, IRationingPolicy policy, PoolState state) =>
        (this.model, this.policy, period, units, queue, regime) = (
            model,
            policy,
            state.Period,
            [.. state.Units],
            [.. state.Queue],
            state.Regime
        );

    /// <param name="before">Null for the step that opens the pool.</param>
    public static PoolOutcome Play(PoolModel model, IRationingPolicy policy, PoolState? before, PoolStep step, Currency currency)
    {
        var turn = new PoolTurn(model, policy, before ?? new(0, new int[model.Sources.Count], [], model.FirstRegime));
        Action play = step.Kind switch
        {
            PoolStepKind.Opened => turn.StartPeriod,
            PoolStepKind.Requested => () => turn.Receive(new Waiter(step.RequestId!, step.Class)),
            PoolStepKind.Withdrawn => () =>
                turn.Drop(each => each.RequestId == step.RequestId, PoolRequestState.Withdrawn, "It was withdrawn."),
            PoolStepKind.RegimeChanged => () => turn.regime = step.Regime,
            PoolStepKind.PeriodClosed => turn.ClosePeriod,
            _ => turn.End,
        };
        play();
        return new PoolOutcome(
            new PoolState(turn.period, turn.units, turn.queue, turn.regime),
            turn.decisions,
            new PoolMoney(Round(turn.revenue), Round(turn.usageCost), Round(turn.holdingCost), Round(turn.waitingCost))
        );

        decimal Round(double amount) => currency.Round((decimal)amount);
    }

    private void StartPeriod()
    {
        period++;
        units = [.. model.Sources.Zip(units, (source, left) => source.UnitsIn(period, left))];
        if (model.Timing == Timing.AtStart)
        {
            Ration();
            waitingCost += queue.Sum(each => model.Classes[each.Class].WaitingCost);
        }
    }

    private void Receive(Waiter request)
    {
        var kind = model.Classes[request.Class];
        queue.Add(request);
        if (kind.IsEmergency)
        {
            Serve(new Assignment(request.Class, 0, Math.Min(1, units[0])), "An emergency is served from the period's reserve.");
            Drop(each => each == request, PoolRequestState.Refused, "The period's reserve is used up.");
        }
        else if (model.Timing != Timing.OnArrival)
        {
            Tell(
                request,
                PoolRequestState.Held,
                model.Timing == Timing.AtClose ? "It is decided as this period closes." : "It is decided as the next period starts."
            );
        }
        else if (Ration().Contains(request))
        {
            LeaveOrWait(request, kind.Next is null ? null : request.Class);
            waitingCost += kind.Next is null ? kind.WaitingCost : 0;
        }
    }

    private void ClosePeriod()
    {
        if (model.Timing != Timing.AtStart)
        {
            waitingCost += Ration().Sum(each => model.Classes[each.Class].WaitingCost);
            holdingCost += model.Sources.Zip(units, (source, left) => source.HoldingCost * left).Sum();
            foreach (var waiter in queue.FindAll(each => model.Classes[each.Class].Next != each.Class))
            {
                LeaveOrWait(waiter, model.Classes[waiter.Class].Next);
            }
        }

        (period < model.Periods ? (Action)StartPeriod : End)();
    }

    private void End() => Drop(_ => true, PoolRequestState.Refused, "The pool has ended.");

    /// <returns>Those who still wait.</returns>
    private List<Waiter> Ration()
    {
        int[] waiting =
        [
            .. model
                .Classes.Index()
                .Where(each => !each.Item.IsEmergency)
                .Select(each => queue.Count(waiter => waiter.Class == each.Index)),
        ];
        var decision = policy.Decide(new RationingState(period, units, waiting) { Regime = regime });
        var (free, served) = (units.Sum(), decision.Served.ToList());
        kept = decision.Protected;
        served.ForEach(each => Serve(each, $"{Units(free)} free, and the plan keeps {kept[each.Class]} from its class."));
        return queue;
    }

    private void Serve(Assignment assignment, string reason)
    {
        foreach (var waiter in queue.Where(each => each.Class == assignment.Class).Take(assignment.Count).ToList())
        {
            queue.Remove(waiter);
            units[assignment.Source]--;
            revenue += model.Classes[waiter.Class].Price * model.Sources[assignment.Source].Quality;
            usageCost += model.Sources[assignment.Source].UsageCost;
            Tell(waiter, PoolRequestState.Served, reason, assignment.Source);
        }
    }

    private void LeaveOrWait(Waiter waiter, int? nextClass)
    {
        var why =
            kept[waiter.Class] > 0 && units.Sum() > 0
                ? $"{Units(units.Sum())} left, and the plan keeps {kept[waiter.Class]} from its class for better demand."
                : "No unit that it may use is left.";
        if (nextClass is { } next)
        {
            Tell(queue[queue.IndexOf(waiter)] = waiter with { Class = next }, PoolRequestState.Held, why);
        }
        else
        {
            Drop(each => each == waiter, PoolRequestState.Refused, why);
        }
    }

    private void Drop(Predicate<Waiter> which, PoolRequestState verdict, string reason)
    {
        queue.FindAll(which).ForEach(each => Tell(each, verdict, reason));
        queue.RemoveAll(which);
    }

    private void Tell(Waiter waiter, PoolRequestState verdict, string reason, int? source = null) =>
        decisions.Add(new PoolDecision(waiter.RequestId, verdict, period, waiter.Class, source, reason));

    private static string Units(int count) => count == 1 ? "1 unit was" : $"{count} units were";
}
