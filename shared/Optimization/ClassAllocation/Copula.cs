using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static Headroom.Optimization.ModelInputException;

namespace Headroom.Optimization.ClassAllocation;

/// <summary>Correlated demand as a fixed set of equally likely points of a Gaussian copula, which every method shares.</summary>
internal sealed class Copula
{
    public const int Points = 1_024;

    private readonly Lazy<double[][]> quantiles;

    public Copula(IReadOnlyList<IReadOnlyList<double>> rows, int classes)
    {
        Unless(
            rows.Count == classes && rows.All(row => row?.Count == classes),
            "correlation",
            $"must have {classes} rows of {classes} numbers, one for each class."
        );
        var matrix = Matrix<double>.Build.DenseOfRows(rows);
        Unless(
            matrix.ForAll(value => Math.Abs(value) <= 1) && matrix.IsSymmetric() && matrix.Diagonal().ForAll(value => value == 1),
            "correlation",
            $"must be symmetric, with ones on the diagonal and every number from -1 to 1."
        );
        var eigen = matrix.Evd(Symmetricity.Symmetric);
        Unless(eigen.D.Diagonal().Minimum() >= -1e-9, "correlation", $"is not positive semidefinite. Move the numbers towards 0.");
        Correlation = matrix;
        quantiles = new(() => Draw(eigen.EigenVectors * eigen.D.Map(value => Math.Sqrt(Math.Max(0, value)))));
    }

    public Matrix<double> Correlation { get; }

    /// <summary>How far up its own distribution a class's demand is at a point, from 0 to 1.</summary>
    public double Quantile(int point, int @class) => quantiles.Value[@class][point];

    /// <summary>Whitening removes the sample's chance correlation, and ranking spreads each class evenly.</summary>
    private static double[][] Draw(Matrix<double> root)
    {
        var noise = Matrix<double>.Build.Random(root.RowCount, Points, new Normal(new Random(0)));
        var white = noise.TransposeAndMultiply(noise).Cholesky().Factor.Solve(noise);
        return [.. (root * white).EnumerateRows().Select(row => row.Ranks().Select(rank => (rank - 0.5) / Points).ToArray())];
    }
}
