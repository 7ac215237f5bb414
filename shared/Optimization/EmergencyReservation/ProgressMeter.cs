namespace Headroom.Optimization.EmergencyReservation;

/// <summary>Gives each rule an equal part of the progress. Its passes are not known ahead, so each takes a share of what is left.</summary>
internal sealed class ProgressMeter(IProgress<double>? progress, int rules, CancellationToken cancellation)
{
    private const double PassShare = 0.25;

    private int rulesDone;
    private double leftOfRule = 1;
    private double reported;

    public CancellationToken Cancellation => cancellation;

    public void Report(double shareOfPass)
    {
        var done = (rulesDone + 1 - leftOfRule * (1 - PassShare * shareOfPass)) / rules;
        if (done >= reported + 0.002)
        {
            progress?.Report(reported = done);
        }
    }

    public void NextPass() => leftOfRule *= 1 - PassShare;

    public void NextRule()
    {
        (rulesDone, leftOfRule) = (rulesDone + 1, 1);
        progress?.Report(reported = (double)rulesDone / rules);
    }
}
