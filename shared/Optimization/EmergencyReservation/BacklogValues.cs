using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Headroom.Optimization.EmergencyReservation;

/// <summary>
/// The value of each backlog, one period at a time from the last. Units beyond a period's edge are written off: they
/// wait to the end. That is exact if they could not have been served, and keeps the values concave either way.
/// </summary>
internal sealed class BacklogValues(ReserveModel model, ByClass largest)
{
    private readonly int stride = largest.Second + 1;
    private readonly int capacity = model.Capacity;
    private readonly double firstRevenue = model.Classes[0].Revenue;
    private readonly double secondRevenue = model.Classes[1].Revenue;
    private readonly double[] lostEmergencies = model.LostEmergencies;
    private readonly double[] values = Table(largest);
    private readonly double[] afterSecondArrives = Table(largest);
    private readonly double[] carried = Table(largest);
    private readonly double[] extendedRow = new double[largest.Second + model.Arrivals[1].Length];
    private double[] waitingCosts = [0, 0];
    private ByClass edge;

    /// <summary>G(x), for any backlog, once every state of the period has been recorded.</summary>
    public double this[ByClass backlog]
    {
        get
        {
            var kept = backlog.AtMost(edge);
            var excess = backlog - kept;
            return values[IndexOf(kept)] - waitingCosts[0] * excess.First - waitingCosts[1] * excess.Second;
        }
    }

    /// <summary>r·y - ce·E[De - (C - y1 - y2)]⁺ + W(x - y)</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Profit(ByClass backlog, ByClass served) =>
        firstRevenue * served.First
        + secondRevenue * served.Second
        - lostEmergencies[capacity - served.Total]
        + carried[IndexOf(backlog - served)];

    public void Record(ByClass backlog, ByClass served) => values[IndexOf(backlog)] = Profit(backlog, served);

    /// <summary>Turns the later period's values G' into W(z) = -b·z + α·E G'(z + D), one class's arrivals at a time.</summary>
    public void StepBack(PeriodTerms terms, ByClass newEdge, CancellationToken cancellation)
    {
        var width = newEdge.Second + 1;
        for (var first = 0; first <= edge.First; first++)
        {
            cancellation.ThrowIfCancellationRequested();
            AverageOverSecond(first, afterSecondArrives.AsSpan(first * stride, width));
        }

        for (var first = 0; first <= newEdge.First; first++)
        {
            cancellation.ThrowIfCancellationRequested();
            AverageOverFirst(first, carried.AsSpan(first * stride, width));
        }

        (edge, waitingCosts) = (newEdge, terms.WaitingCosts);
    }

    private void AverageOverSecond(int first, Span<double> row)
    {
        var chances = model.Arrivals[1];
        for (var second = 0; second < row.Length + chances.Length - 1; second++)
        {
            extendedRow[second] = this[new(first, second)];
        }

        row.Clear();
        for (var arrivals = 0; arrivals < chances.Length; arrivals++)
        {
            AddScaled(row, chances[arrivals], extendedRow.AsSpan(arrivals, row.Length));
        }
    }

    private void AverageOverFirst(int first, Span<double> row)
    {
        var (chances, discount) = (model.Arrivals[0], model.Discount);
        var (firstCost, secondCost) = (model.Classes[0].BacklogCost * first, model.Classes[1].BacklogCost);
        row.Clear();
        for (var arrivals = 0; arrivals < chances.Length; arrivals++)
        {
            var kept = Math.Min(first + arrivals, edge.First);
            AddScaled(row, discount * chances[arrivals], afterSecondArrives.AsSpan(kept * stride, row.Length));
            firstCost += discount * chances[arrivals] * waitingCosts[0] * (first + arrivals - kept);
        }

        for (var second = 0; second < row.Length; second++)
        {
            row[second] -= firstCost + secondCost * second;
        }
    }

    private int IndexOf(ByClass backlog) => backlog.First * stride + backlog.Second;

    private static double[] Table(ByClass largest) => new double[(largest.First + 1) * (largest.Second + 1)];

    private static void AddScaled(Span<double> sum, double scale, ReadOnlySpan<double> terms)
    {
        var sumBlocks = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var termBlocks = MemoryMarshal.Cast<double, Vector<double>>(terms);
        for (var block = 0; block < sumBlocks.Length; block++)
        {
            sumBlocks[block] += scale * termBlocks[block];
        }

        for (var index = sumBlocks.Length * Vector<double>.Count; index < sum.Length; index++)
        {
            sum[index] += scale * terms[index];
        }
    }
}
