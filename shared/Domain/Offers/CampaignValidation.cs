namespace Headroom.Domain.Offers;

public static class CampaignValidation
{
    private const int MaxListed = 200;

    /// <param name="classes">The property's codes, best first.</param>
    public static FieldErrors Validate(this CampaignSettings campaign, IEnumerable<string> classes)
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(campaign.Id), "id", Identifier.Rule);
        errors.RequireText(campaign.Name, 200, "name");
        CheckAudience(campaign, [.. classes], errors);
        CheckMail(campaign, errors);
        CheckFees(campaign, errors);
        errors.RequireBetween(campaign.Requests.MinBidShare, 0.01, 1, "requests.minBidShare");
        errors.RequireBetween(campaign.Requests.DecideHoursBefore, 0, 720, "requests.decideHoursBefore");
        errors.RequireBetween(campaign.ClickShare, 0.0, 1.0, "clickShare");
        errors.RequireBetween(campaign.ZeroShare, 0, 0.99, "zeroShare");
        errors.RequireBetween(campaign.TrialShare, 0, 0.5, "trialShare");
        errors.RequireBetween(campaign.ControlShare, 0, 0.9, "controlShare");
        return errors;
    }

    private static void CheckAudience(CampaignSettings campaign, List<string> classes, FieldErrors errors)
    {
        errors.Require(!(campaign.ArrivalsTo < campaign.ArrivalsFrom), "arrivalsTo", "cannot be before the first arrival.");
        errors.RequireBetween(campaign.OfferWindowDays, 0, 365, "offerWindowDays");
        errors.Require(campaign.Paths is null or { Count: > 0 and <= MaxListed }, "paths", $"must hold from 1 to {MaxListed} moves.");
        errors.Require(
            campaign.Paths?.All(path =>
                path is not null && classes.Contains(path.To) && classes.IndexOf(path.To) < classes.IndexOf(path.From)
            )
                ?? true,
            "paths",
            $"must each lead from a class to a better one, of {string.Join(", ", classes)}."
        );

        var exclude = campaign.Exclude;
        foreach (
            var (field, codes) in new[] { ("segments", exclude.Segments), ("rateCodes", exclude.RateCodes), ("channels", exclude.Channels) }
        )
        {
            errors.Require(
                codes.Count <= MaxListed && codes.All(code => code is { Length: > 0 and <= 100 } && !code.Any(char.IsControl)),
                $"exclude.{field}",
                $"may hold {MaxListed} codes, each of 1 to 100 characters."
            );
        }
    }

    private static void CheckMail(CampaignSettings campaign, FieldErrors errors)
    {
        errors.RequireBetween(campaign.MailWindowDays, 0, 365, "mailWindowDays");
        errors.RequireBetween(campaign.LinkCap, 0, PropertySetup.MaxCapacity, "linkCap");
        errors.RequireBetween(campaign.TriggerLevel, 0, PropertySetup.MaxCapacity, "triggerLevel");
        errors.RequireBetween(campaign.MailCap, 0, 10, "mailCap");
        errors.RequireBetween(campaign.FollowUpAfterHours, 1, 8_760, "followUpAfterHours");
        errors.Require(
            campaign.QuietHours is not { } quiet || quiet.From != quiet.To,
            "quietHours",
            "cannot start and end at the same time."
        );
    }

    private static void CheckFees(CampaignSettings campaign, FieldErrors errors)
    {
        errors.RequireBetween(campaign.QuoteMinutes, 1, 1_440, "quoteMinutes");
        errors.RequireBetween(campaign.MinFeeShare, 0.01, 1, "minFeeShare");
        errors.RequireBetween(campaign.MaxFeeShare, 0.01, 1, "maxFeeShare");
        errors.RequireBetween(campaign.MinFeePerNight, 0, PropertySetup.MaxAmount, "minFeePerNight");
        errors.RequireBetween(campaign.MaxFeePerNight, 0.01m, PropertySetup.MaxAmount, "maxFeePerNight");
        errors.Require(campaign.MaxFeeShare >= campaign.MinFeeShare, "maxFeeShare", "cannot be below the floor.");
        errors.Require(!(campaign.MaxFeePerNight < campaign.MinFeePerNight), "maxFeePerNight", "cannot be below the floor.");
        errors.RequireBetween(campaign.FeeStep, 0.01m, PropertySetup.MaxAmount, "feeStep");
        errors.Require(campaign.FeeStep is null || campaign.FeeList is null, "feeStep", "cannot be given together with a list of fees.");
        errors.Require(
            campaign.FeeList is null
                || (
                    campaign.FeeList.Count is > 0 and <= MaxListed && campaign.FeeList.All(fee => fee is > 0 and <= PropertySetup.MaxAmount)
                ),
            "feeList",
            $"must hold from 1 to {MaxListed} amounts above zero."
        );
    }
}
