using CsCheck;
using Headroom.Domain;
using Headroom.Domain.Allocation;
using Headroom.Messages;

namespace Headroom.Unit.Tests.Allocation;

public sealed class FreeUpgradePlannerTests
{
    private static readonly DateOnly First = new(2027, 3, 1);

    private static readonly PropertySetup Hotel = new()
    {
        Name = "Inn",
        TimeZone = "UTC",
        Currency = "EUR",
        Classes = [new("STE", 3), new("DLX", 3), new("STD", 3)],
    };

    [Fact]
    public void Moves_oversell_nothing_are_each_needed_and_leave_no_oversold_guest_who_could_move() =>
        Gen.Select(Seeded.OneOf("STE", "DLX", "STD", "STD", "STD"), Gen.Int[0, 3], Gen.Int[1, 3])
            .List[5, 18]
            .ForAll(stays =>
            {
                var held = stays
                    .Select(
                        (stay, id) =>
                            new Arriving(
                                $"{id}",
                                stay.Item1,
                                new Trip(new Stay(First.AddDays(stay.Item2), First.AddDays(stay.Item2 + stay.Item3))),
                                false,
                                null,
                                First
                            )
                    )
                    .ToList();
                int Free(Slot night, string code) => 3 - held.Count(each => each.Class == code && each.Trip.Slots.Contains(night));
                var nights = new Stay(First, First.AddDays(6)).Nights.Select(date => new NightStock(
                    date,
                    [.. Hotel.Classes.Select(each => new ClassStock(each.Code, 3, 3 - Free(new(date), each.Code)))]
                ));

                foreach (var (booking, toClass, _) in FreeUpgradePlanner.Plan(Hotel, [.. nights], [.. held], DateOnly.MaxValue))
                {
                    Assert.True(Hotel.RankOf(toClass) < Hotel.RankOf(booking.Class));
                    Assert.Contains(booking.Trip.Slots, night => Free(night, booking.Class) < 0);
                    Assert.All(booking.Trip.Slots, night => Assert.True(Free(night, toClass) > 0));
                    held[held.IndexOf(booking)] = booking with { Class = toClass };
                }

                Assert.DoesNotContain(held, each =>
                    each.Trip.Slots.Any(night => Free(night, each.Class) < 0)
                    && Hotel
                        .Classes.Take(Hotel.RankOf(each.Class))
                        .Any(better => each.Trip.Slots.All(night => Free(night, better.Code) > 0))
                );
            });
}
