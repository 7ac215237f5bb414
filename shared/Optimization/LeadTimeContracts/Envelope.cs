namespace Headroom.Optimization.LeadTimeContracts;

/// <summary>The best arrangement at every cost ratio, for one split of production.</summary>
internal sealed class Envelope
{
    private readonly List<Piece> pieces = [];

    /// <param name="arrangements">By falling waiting cost.</param>
    public Envelope(Arrangement[] arrangements, int commonPeriods, int customPeriods)
    {
        // Up to a constant, an arrangement costs αm·(ψ + ratio·waitingCost), a line in the ratio αr/αm.
        // The lines come steepest first, so each can only displace the end of the envelope so far.
        foreach (var arrangement in arrangements)
        {
            Add(arrangement, arrangement.Deviation(commonPeriods, customPeriods));
        }
    }

    /// <summary>By rising ratio: everybody waits in the first, and nobody in the last.</summary>
    public IReadOnlyList<Piece> Pieces => pieces;

    public double Lower => pieces[1].Above;

    public double Upper => pieces[^1].Above;

    /// <summary>At a threshold itself the paper takes the lower range.</summary>
    public Piece At(double ratio) => pieces.Last(piece => piece.Above < ratio);

    private void Add(Arrangement arrangement, double deviation)
    {
        while (pieces is [.., var last])
        {
            var saving = last.Arrangement.WaitingCost - arrangement.WaitingCost;
            if (saving == 0 && deviation >= last.Deviation)
            {
                return;
            }

            var crossing = (deviation - last.Deviation) / saving;
            if (crossing > last.Above)
            {
                pieces.Add(new(crossing, arrangement, deviation));
                return;
            }

            pieces.RemoveAt(pieces.Count - 1);
        }

        pieces.Add(new(0, arrangement, deviation));
    }

    /// <param name="Above">The ratio at which it takes over from the piece before.</param>
    public readonly record struct Piece(double Above, Arrangement Arrangement, double Deviation);
}
