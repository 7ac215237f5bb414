using Headroom.Histories;

namespace Headroom.Demand.Imports;

internal sealed class Import
{
    /// <summary>Rejected rows past this many are counted but not listed.</summary>
    public const int MaxListedRows = 1_000;

    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string PropertyId { get; init; }

    public DateTimeOffset UploadedAt { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>The rows are checked and counted, and nothing is recorded.</summary>
    public bool DryRun { get; set; }

    public JobState State { get; set; }

    /// <summary>Dropped at the end, with the file, since its sample names guests.</summary>
    public ImportPreview? Preview { get; set; }

    public string[] Notes { get; private set; } = [];

    public double Progress { get; set; }

    /// <summary>The last row that is recorded. It is committed with each batch, so an interrupted import goes on from here.</summary>
    public int LastRow { get; set; }

    public int Rows { get; set; }

    public int Created { get; set; }

    public int Changed { get; set; }

    public int Unchanged { get; set; }

    public int Outdated { get; set; }
    public int Rejected { get; set; }

    public IReadOnlyList<RejectedRow> Errors { get; set; } = [];

    public string? Failure { get; set; }

    public void Take(ImportPreview preview) => (Preview, Notes) = (preview, [.. preview.Survey.Notes]);

    public ImportView ToView() =>
        new(
            Id,
            DryRun,
            State,
            Progress,
            Rows,
            Created,
            Changed,
            Unchanged,
            Outdated,
            Rejected,
            Errors,
            Failure,
            Outdated == 0
                ? Notes
                :
                [
                    .. Notes,
                    $"{Outdated:N0} of the rows changed nothing: their bookings are stored with a higher version. A row with none has 0.",
                ],
            State == JobState.Held ? Preview : null
        );
}
