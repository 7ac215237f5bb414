namespace Headroom.Optimization.ClassAllocation;

/// <summary>A stage's share of the progress from 0 to 1. Reporting is also where cancellation is noticed.</summary>
internal readonly record struct Pace(IProgress<double>? Progress, CancellationToken Cancellation, double From = 0, double To = 1)
{
    public Pace Silent => this with { Progress = null };

    public Pace Part(double from, double to) => this with { From = At(from), To = At(to) };

    public void Report(double done)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(At(done));
    }

    private double At(double done) => done >= 1 ? To : From + done * (To - From);
}
