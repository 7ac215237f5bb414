using Headroom.Histories;

namespace Headroom.Demand.Imports;

internal sealed class Import
{
    /// <summary>Rejected rows past this many are counted but not listed.</summary>
    public const int MaxListedRows = 1_000;

    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string PropertyId { get; init; }

    /// <summary>The rows are checked and counted, and nothing is recorded.</summary>
    public bool DryRun { get; init; }

    public JobState State { get; set; }

    public double Progress { get; set; }

    /// <summary>Committed with each batch, so an interrupted import goes on from here.</summary>
    public int Rows { get; set; }

    public int Created { get; set; }

    public int Changed { get; set; }

    public int Unchanged { get; set; }

    public int Rejected { get; set; }

    public IReadOnlyList<RejectedRow> Errors { get; set; } = [];

    public string? Failure { get; set; }

    public ImportView ToView() => new(Id, DryRun, State, Progress, Rows, Created, Changed, Unchanged, Rejected, Errors, Failure);
}

/// <summary>A piece of an uploaded file. It is in the database so that any replica can run the import, and only until that ends.</summary>
internal sealed record ImportChunk(Guid ImportId, int Number, byte[] Bytes)
{
    public const int Size = 1024 * 1024;

    public static FileStream NewScratchFile() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 65_536, FileOptions.DeleteOnClose);
}
