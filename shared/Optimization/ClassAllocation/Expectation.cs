using System.Numerics;
using System.Runtime.InteropServices;

namespace Headroom.Optimization.ClassAllocation;

/// <summary>Averages a table of values over the customers who may arrive: value(s) becomes Σ chance · value(s with those waiting).</summary>
internal static class Expectation
{
    /// <summary>In place, from the last row back, as a row depends only on itself and earlier ones.</summary>
    /// <param name="from">States before this one's row are left as they are.</param>
    public static void Apply(double[] values, StateGrid grid, Outcome[] outcomes, int from, CancellationToken cancellation)
    {
        var (row, places) = (new double[grid.RowLength], new int[grid.Length.Length]);
        for (var start = values.Length - row.Length; start + row.Length > from; start -= row.Length)
        {
            grid.Locate(start, places);
            Array.Clear(row);
            foreach (var (counts, chance) in outcomes)
            {
                cancellation.ThrowIfCancellationRequested();
                var origin = start;
                for (var @class = 0; @class < counts.Length - 1; @class++)
                {
                    var axis = grid.WaitingAxis(@class);
                    origin -= Math.Min(counts[@class], places[axis]) * grid.Stride[axis];
                }

                var shift = Math.Min(counts[^1], row.Length);
                for (var place = 0; place < shift; place++)
                {
                    row[place] += chance * values[origin];
                }

                AddScaled(row.AsSpan(shift), values.AsSpan(origin, row.Length - shift), chance);
            }

            row.CopyTo(values, start);
        }
    }

    private static void AddScaled(Span<double> sums, ReadOnlySpan<double> terms, double scale)
    {
        var wideSums = MemoryMarshal.Cast<double, Vector<double>>(sums);
        var wideTerms = MemoryMarshal.Cast<double, Vector<double>>(terms);
        for (var index = 0; index < wideSums.Length; index++)
        {
            wideSums[index] += wideTerms[index] * scale;
        }

        for (var index = wideSums.Length * Vector<double>.Count; index < sums.Length; index++)
        {
            sums[index] += terms[index] * scale;
        }
    }
}
