using System.Numerics;
using System.Runtime.CompilerServices;

namespace Headroom.Optimization.UpgradePricing;

/// <summary>Two tables of one shape, laid out for vector loops: the values that are known, and those being worked out from them.</summary>
/// <remarks>
/// Each row is padded by a cell and a vector, so that a loop needs no tail, and has its column 1 where a vector fits the cache's
/// lines. If the garbage collector moves it from there, only speed is lost.
/// </remarks>
internal sealed class VectorGrid<T>
    where T : unmanaged
{
    private readonly T[] cells;
    private int known,
        fresh;

    public VectorGrid(int lastRow, int lastColumn, T value)
    {
        var lanes = Vector<T>.Count;
        Stride = ((lastColumn / lanes) + 2) * lanes;
        cells = new T[(2 * Stride * (lastRow + 1)) + lanes];
        Array.Fill(cells, value);

        var lane = (nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<T>(), ref cells[0]) / (nuint)Unsafe.SizeOf<T>() % (nuint)lanes;
        known = lanes - 1 - (int)lane;
        fresh = known + (Stride * (lastRow + 1));
    }

    public int Stride { get; }

    public ref T Known(int row, int column = 0) => ref cells[known + (row * Stride) + column];

    public ref T Fresh(int row, int column = 0) => ref cells[fresh + (row * Stride) + column];

    public void Swap() => (known, fresh) = (fresh, known);

    public static Vector<T> Load(ref T row, nint column) => Vector.LoadUnsafe(ref row, (nuint)column);
}
