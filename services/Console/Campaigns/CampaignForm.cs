using System.Globalization;

namespace Headroom.WebConsole.Campaigns;

/// <summary>A campaign's settings as an admin types them: shares in per cent, and lists as text.</summary>
internal sealed class CampaignForm
{
    public string? Name { get; set; }
    public bool WatchOnly { get; set; }
    public DateOnly? ArrivalsFrom { get; set; }
    public DateOnly? ArrivalsTo { get; set; }
    public int OfferWindowDays { get; set; }
    public double ControlShare { get; set; }

    public string[] Paths { get; set; } = [];
    public string? Segments { get; set; }
    public string? RateCodes { get; set; }
    public string? Channels { get; set; }
    public bool Groups { get; set; }

    public Messenger SendBy { get; set; }
    public bool RequireConsent { get; set; }
    public int MailWindowDays { get; set; }
    public bool WaitWhenScarce { get; set; }
    public int MailCap { get; set; }
    public FollowUp FollowUp { get; set; }
    public int FollowUpAfterHours { get; set; }
    public TimeOnly? QuietFrom { get; set; }
    public TimeOnly? QuietTo { get; set; }
    public int LinkCap { get; set; }
    public int? TriggerLevel { get; set; }

    public double MinFeeShare { get; set; }
    public double MaxFeeShare { get; set; }
    public decimal? MinFeePerNight { get; set; }
    public decimal? MaxFeePerNight { get; set; }
    public decimal? FeeStep { get; set; }
    public string? FeeList { get; set; }
    public int QuoteMinutes { get; set; }
    public bool SecondChance { get; set; }
    public NoShowRule NoShow { get; set; }

    public double TrialShare { get; set; }

    public bool Standby { get; set; }
    public bool Bids { get; set; }
    public double MinBidShare { get; set; }
    public int DecideHoursBefore { get; set; }

    public static IEnumerable<UpgradePath> AllPaths(PropertySetup property) =>
        from held in property.Classes.Index().Reverse()
        from better in property.Classes.Take(held.Index).Reverse()
        select new UpgradePath(held.Item.Code, better.Code);

    public static string Key(UpgradePath path) => $"{path.From}>{path.To}";

    /// <summary>The form has no nesting, and two fields for the quiet hours.</summary>
    public static string FieldOf(string setting) => setting == "quietHours" ? nameof(QuietTo) : setting.Split('.')[^1];

    public static CampaignForm Of(CampaignSettings campaign, PropertySetup property) =>
        new()
        {
            Name = campaign.Name ?? campaign.Id,
            WatchOnly = campaign.WatchOnly,
            ArrivalsFrom = campaign.ArrivalsFrom,
            ArrivalsTo = campaign.ArrivalsTo,
            OfferWindowDays = campaign.OfferWindowDays,
            ControlShare = 100 * campaign.ControlShare,
            Paths = [.. (campaign.Paths ?? AllPaths(property)).Select(Key)],
            Segments = string.Join(", ", campaign.Exclude.Segments),
            RateCodes = string.Join(", ", campaign.Exclude.RateCodes),
            Channels = string.Join(", ", campaign.Exclude.Channels),
            Groups = campaign.Exclude.Groups,
            SendBy = campaign.SendBy,
            RequireConsent = campaign.RequireConsent,
            MailWindowDays = campaign.MailWindowDays,
            WaitWhenScarce = campaign.WaitWhenScarce,
            MailCap = campaign.MailCap,
            FollowUp = campaign.FollowUp,
            FollowUpAfterHours = campaign.FollowUpAfterHours,
            QuietFrom = campaign.QuietHours?.From,
            QuietTo = campaign.QuietHours?.To,
            LinkCap = campaign.LinkCap,
            TriggerLevel = campaign.TriggerLevel,
            MinFeeShare = 100 * campaign.MinFeeShare,
            MaxFeeShare = 100 * campaign.MaxFeeShare,
            MinFeePerNight = campaign.MinFeePerNight,
            MaxFeePerNight = campaign.MaxFeePerNight,
            FeeStep = campaign.FeeStep,
            FeeList = string.Join(" ", campaign.FeeList ?? []),
            QuoteMinutes = campaign.QuoteMinutes,
            SecondChance = campaign.SecondChance,
            NoShow = campaign.NoShow,
            TrialShare = 100 * campaign.TrialShare,
            Standby = campaign.Requests.Standby,
            Bids = campaign.Requests.Bids,
            MinBidShare = 100 * campaign.Requests.MinBidShare,
            DecideHoursBefore = campaign.Requests.DecideHoursBefore,
        };

    /// <summary>What cannot be turned into settings at all. The API checks the rest.</summary>
    public FieldErrors Validate()
    {
        var errors = new FieldErrors();
        errors.Require(!string.IsNullOrWhiteSpace(Name), nameof(Name), "cannot be empty.");
        errors.Require(
            QuietFrom is null == QuietTo is null,
            QuietFrom is null ? nameof(QuietFrom) : nameof(QuietTo),
            "is needed too, or leave both empty."
        );
        errors.Require(
            Fees().All(fee => fee is not null),
            nameof(FeeList),
            "must be amounts with spaces between them, such as 15 25 39.50."
        );
        return errors;
    }

    /// <param name="stored">What the form does not show is kept from it.</param>
    public CampaignSettings ApplyTo(CampaignSettings stored, PropertySetup property) =>
        stored with
        {
            Name = Name?.Trim(),
            WatchOnly = WatchOnly,
            ArrivalsFrom = ArrivalsFrom,
            ArrivalsTo = ArrivalsTo,
            OfferWindowDays = OfferWindowDays,
            ControlShare = ControlShare / 100,

            // With every path ticked, a class that is added later is offered too.
            Paths = AllPaths(property).All(IsTicked) ? null : [.. AllPaths(property).Where(IsTicked)],
            Exclude = new()
            {
                Segments = Codes(Segments),
                RateCodes = Codes(RateCodes),
                Channels = Codes(Channels),
                Groups = Groups,
            },
            SendBy = SendBy,
            RequireConsent = RequireConsent,
            MailWindowDays = MailWindowDays,
            WaitWhenScarce = WaitWhenScarce,
            MailCap = MailCap,
            FollowUp = FollowUp,
            FollowUpAfterHours = FollowUpAfterHours,
            QuietHours = (QuietFrom, QuietTo) is ({ } from, { } to) ? new QuietHours(from, to) : null,
            LinkCap = LinkCap,
            TriggerLevel = TriggerLevel,
            MinFeeShare = MinFeeShare / 100,
            MaxFeeShare = MaxFeeShare / 100,
            MinFeePerNight = MinFeePerNight,
            MaxFeePerNight = MaxFeePerNight,
            FeeStep = FeeStep,
            FeeList = Fees().OfType<decimal>().Order().ToList() is [_, ..] fees ? fees : null,
            QuoteMinutes = QuoteMinutes,
            SecondChance = SecondChance,
            NoShow = NoShow,
            TrialShare = TrialShare / 100,
            Requests = new()
            {
                Standby = Standby,
                Bids = Bids,
                MinBidShare = MinBidShare / 100,
                DecideHoursBefore = DecideHoursBefore,
            },
        };

    public bool IsTicked(UpgradePath path) => Paths.Contains(Key(path));

    private static string[] Codes(string? text) =>
        (text ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A comma between digits could be a decimal one, so it is refused and not guessed at.</summary>
    private IEnumerable<decimal?> Fees() =>
        (FeeList ?? "")
            .Split([' ', ';'], StringSplitOptions.RemoveEmptyEntries)
            .Select(text =>
                decimal.TryParse(text.TrimEnd(','), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var fee)
                    ? fee
                    : (decimal?)null
            );
}
