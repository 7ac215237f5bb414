using Headroom.Domain;

namespace Headroom.Unit.Tests.Offers;

public sealed class CalendarTests
{
    [Fact]
    public void Today_is_the_propertys_own_date() =>
        Assert.Equal(
            new DateOnly(2027, 3, 2),
            new LocalCalendar("Asia/Tokyo").DateAt(new DateTimeOffset(2027, 3, 1, 15, 0, 0, TimeSpan.Zero))
        );

    [Fact]
    public void A_day_that_has_no_midnight_starts_when_its_clocks_do() =>
        Assert.Equal(
            new DateTimeOffset(2018, 11, 4, 3, 0, 0, TimeSpan.Zero),
            new LocalCalendar("America/Sao_Paulo").StartOf(new DateOnly(2018, 11, 4))
        );
}
