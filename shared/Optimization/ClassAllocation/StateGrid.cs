namespace Headroom.Optimization.ClassAllocation;

/// <summary>
/// Numbers every state of stock and waiting. On an axis, units count up from zero and waiting customers down. A class needs only one
/// axis where its own units always go to it first, and has two where <see cref="Margins.ChainsPay"/>.
/// </summary>
/// <remarks>Serving a customer and receiving one both lead to a lower number, so tables can be updated in place.</remarks>
internal sealed class StateGrid
{
    private readonly int axesPerClass;

    public StateGrid(Margins margins, int[] capacity)
    {
        axesPerClass = margins.ChainsPay ? 2 : 1;
        var axes = margins.Classes * axesPerClass;
        (Zero, Length, Stride) = (new int[axes], new int[axes], new int[axes]);
        for (var @class = 0; @class < margins.Classes; @class++)
        {
            // Customers beyond the units that could ever serve them change no decision, so the axis ends there.
            var sources = Enumerable.Range(0, IsNetted ? @class : @class + 1).Where(source => margins.Allows(0, source, @class));
            Zero[WaitingAxis(@class)] = sources.Sum(source => capacity[source]);
            Length[UnitAxis(@class)] = capacity[@class];
        }

        for (var axis = axes - 1; axis >= 0; axis--)
        {
            Length[axis] += Zero[axis] + 1;
            Stride[axis] = int.CreateSaturating(States);
            States *= Length[axis];
        }
    }

    public bool IsNetted => axesPerClass == 1;

    /// <summary>A double, since the grid is also built to learn that it is far too large.</summary>
    public double States { get; } = 1;

    /// <summary>By axis: the place with no units and nobody waiting.</summary>
    public int[] Zero { get; }

    public int[] Length { get; }

    public int[] Stride { get; }

    /// <summary>A row is the states that differ only on the last axis.</summary>
    public int RowLength => Length[^1];

    public int UnitAxis(int @class) => @class * axesPerClass;

    public int WaitingAxis(int @class) => (@class + 1) * axesPerClass - 1;

    public int IndexOf(Position position)
    {
        var index = 0;
        for (var @class = 0; @class < position.Units.Length; @class++)
        {
            var (units, waiting, axis) = (position.Units[@class], position.Waiting[@class], WaitingAxis(@class));
            index += IsNetted
                ? Math.Max(0, Zero[axis] + units - waiting) * Stride[axis]
                : units * Stride[UnitAxis(@class)] + Math.Max(0, Zero[axis] - waiting) * Stride[axis];
        }

        return index;
    }

    /// <summary>Writes a state's place on each axis.</summary>
    public void Locate(int index, Span<int> places)
    {
        for (var axis = 0; axis < places.Length; axis++)
        {
            (places[axis], index) = Math.DivRem(index, Stride[axis]);
        }
    }
}
