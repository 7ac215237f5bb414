using Headroom.Messages;

namespace Headroom.Domain.Allocation;

/// <param name="Assign">The class to put the booking in, which may be better than the one that it pays for.</param>
/// <param name="Substitution">What to offer in its place where the class may not be sold.</param>
public sealed record SellingAdvice(bool Sell, string? Assign, string Reason, Substitution? Substitution, IReadOnlyList<NightLimits> Nights)
{
    /// <param name="nights">Every night of the stay, or leg of the journey.</param>
    /// <param name="units">The passengers, or 1 for a room.</param>
    public static SellingAdvice For(PropertySetup property, string code, IReadOnlyList<NightControl> nights, int units)
    {
        var (rank, kind) = (property.RankOf(code), property.Kind);
        List<NightLimits> limits = [.. nights.Select(NightLimits.Of)];
        if (nights.FirstOrDefault(night => night.Free[rank] < units) is not { Stock: var full })
        {
            return new(true, code, kind.Say("The class has rooms on every night."), null, limits);
        }

        var soldOut = $"{code} is sold out on {full.Flight ?? $"{full.Date:O}"}";
        var withRoom = Enumerable.Range(0, rank).Reverse().Where(better => nights.All(night => night.Free[better] >= units)).ToList();
        if (withRoom.FindAll(better => nights.All(night => night.Spares(better, rank, units))) is [var spare, ..])
        {
            var better = property.Classes[spare].Code;
            return new(true, better, kind.Say($"{soldOut}, and {better} has rooms to spare throughout."), null, limits);
        }

        return withRoom is [var nearest, ..]
            ? new(
                false,
                null,
                kind.Say($"{soldOut}, and the better rooms are kept for those who pay more."),
                Substitute(property, nights, rank, nearest, units),
                limits
            )
            : new(false, null, kind.Say($"{soldOut}, and no better class is free throughout."), null, limits);
    }

    /// <summary>With willingness even over the gap g, a fee p earns (1 - p/g)·(price + p - worth), which peaks at (g + worth - price)/2.</summary>
    private static Substitution Substitute(PropertySetup property, IReadOnlyList<NightControl> nights, int rank, int better, int units)
    {
        var (price, retail) = (units * nights.Sum(night => night.Prices[rank]), units * nights.Sum(night => night.Prices[better]));

        // The policy would not give these units away, so they are worth at least what was asked for.
        var worth = Math.Max(price, (decimal)nights.Sum(night => night.Worth(better, units)));
        var fee = Math.Min(Math.Round((retail - price + worth - price) / 2), retail - price);
        return new Substitution(property.Classes[better].Code, fee, price + fee, retail, property.Currency);
    }
}

/// <param name="Fee">On top of the price of the class that was asked for.</param>
/// <param name="Retail">What the better class costs outright.</param>
public sealed record Substitution(string Class, decimal Fee, decimal Total, decimal Retail, string Currency);

public sealed record NightLimits(DateOnly Date, IReadOnlyList<ClassLimits> Classes) : OfASlot
{
    public override Slot Slot() => new(Date, Flight ?? "");

    internal static NightLimits Of(NightControl night) =>
        new(
            night.Stock.Date,
            [
                .. from each in night.Stock.Classes.Index()
                let limits = night.Limits(each.Index)
                select new ClassLimits(each.Item.Code, each.Item.Available, limits.Sellable, limits.Protected),
            ]
        )
        {
            Flight = night.Stock.Flight,
        };
}

/// <param name="Sellable">Its own free units, and the better ones that it may be given.</param>
/// <param name="Protected">The better units that are kept from it.</param>
public sealed record ClassLimits(string Code, int Available, int Sellable, int Protected);
