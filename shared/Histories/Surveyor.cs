using System.Security.Cryptography;
using System.Text;
using Headroom.Domain;
using Headroom.Histories.Sheets;
using Headroom.Histories.Spellings;
using Headroom.Messages;

namespace Headroom.Histories;

/// <summary>Reads a whole file once for what it proves about its dates and amounts. What it leaves open becomes a question.</summary>
internal sealed class Surveyor(Table table, PropertySetup property, FileLayout layout, Vocabulary vocabulary)
{
    private const int MostUnknownWords = 30;

    /// <summary>Read in the wrong order, a short stay ends before it starts or lasts for many months.</summary>
    private const int LongestLikelyStay = 180;

    private static readonly string[] DateFields = [Fields.Arrival, Fields.Departure, Fields.BookedOn, Fields.CancelledOn];
    private static readonly DateOrder[] Orders = Enum.GetValues<DateOrder>();

    private readonly LocalCalendar calendar = new(property.TimeZone);
    private readonly Currency currency = Currency.Of(property.Currency);
    private readonly HashSet<DateOrder> impossible = [],
        unlikely = [];
    private readonly Dictionary<(DateOrder, DateOrder), (int Row, string Text)> disagreements = [];
    private readonly HashSet<DecimalMark> marks = [];
    private readonly HashSet<(Topic Topic, string Word)> unknown = [];
    private (int Row, string Text)? ambiguousAmount;

    /// <summary>Hashes, which take far less memory than the ids.</summary>
    private readonly HashSet<long> ids = [];
    private int? firstRepeat;

    public int Rows { get; private set; }

    public DateOrder Order { get; private set; }

    public DecimalMark Mark { get; private set; }

    public List<string> Notes { get; } = [];

    public List<Question> Questions { get; } = [];

    public void Survey()
    {
        AskForColumns();
        foreach (var row in table.Rows())
        {
            Rows++;
            SeeDates(row);
            SeeAmount(row, table.At(row, table.Places.ContainsKey(Fields.Rate) ? Fields.Rate : Fields.Total));
            SeeWords(row);
            SeeId(row);
        }

        SettleDates();
        SettleAmounts();
        if (firstRepeat is { } repeat && !table.Places.ContainsKey(Fields.Version))
        {
            Notes.Add(
                $"Row {repeat} repeats the id of an earlier row. Wherever that happens the last row stands, so give each room of a booking an id of its own."
            );
        }

        Questions.AddRange(
            unknown.Select(each =>
                each.Topic == Topic.Class
                    ? new Question(
                        each.Topic,
                        each.Word,
                        each.Word is "" ? "Which class are the rows that name none?" : $"Which class is '{each.Word}'?",
                        [.. property.Classes.Select(known => new Answer(known.Code, known.Name ?? known.Code))]
                    )
                    : new Question(each.Topic, each.Word, $"What does the status '{each.Word}' mean?", Answer.Each<BookingStatus>())
            )
        );
    }

    private static string Describe(DateOrder order) => Json.Name(order).Replace('_', ' ');

    private void AskForColumns()
    {
        string[][] needed =
        [
            [Fields.Id],
            [Fields.Arrival],
            property.IsAirline ? [Fields.Flight] : [Fields.Departure, Fields.Nights],
            [Fields.Rate, Fields.Total],
        ];
        Questions.AddRange(
            from either in needed
            where !either.Any(table.Places.ContainsKey)
            select new Question(
                Topic.Column,
                either[0],
                $"Which column holds {string.Join(" or ", either)}?",
                [.. table.Headers.Where(header => header is not "").Distinct().Select(header => new Answer(header, header))]
            )
        );
    }

    private void SeeDates(SheetRow row)
    {
        var readings = new Dictionary<string, DateOnly?[]>();
        foreach (
            var (field, text) in DateFields
                .Select(field => (field, table.At(row, field).Text))
                .Where(each => Dates.DependsOnOrder(each.Text))
        )
        {
            var dates = readings[field] = Array.ConvertAll(Orders, order => Dates.Read(text, order, calendar));
            foreach (
                var (one, other) in Orders
                    .SelectMany(_ => Orders, ValueTuple.Create)
                    .Where(pair => dates[(int)pair.Item1] != dates[(int)pair.Item2])
            )
            {
                disagreements.TryAdd((one, other), (row.Number, text));
                impossible.UnionWith(dates[(int)one] is null ? [one] : []);
            }
        }

        if (readings.TryGetValue(Fields.Arrival, out var arrivals) && readings.TryGetValue(Fields.Departure, out var departures))
        {
            var likely = Orders
                .Where(order => departures[(int)order]?.DayNumber - arrivals[(int)order]?.DayNumber is >= 0 and <= LongestLikelyStay)
                .ToList();
            unlikely.UnionWith(likely.Count > 0 ? Orders.Except(likely) : []);
        }
    }

    private void SeeAmount(SheetRow row, Cell cell)
    {
        if (Amount.Find(cell) is { } amount)
        {
            marks.UnionWith(amount.Evidence(currency) is { } mark ? [mark] : []);
            ambiguousAmount ??= amount.IsAmbiguous(currency) ? (row.Number, cell.Text) : null;
        }
    }

    private void SeeId(SheetRow row)
    {
        if (
            firstRepeat is null
            && table.At(row, Fields.Id).Text is not "" and var id
            && !ids.Add(BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(id))))
        )
        {
            firstRepeat = row.Number;
        }
    }

    private void SeeWords(SheetRow row)
    {
        var status = table.At(row, Fields.Status).Text;
        var words = vocabulary
            .Rooms(table.At(row, Fields.Class).Text)
            .Where(room => room.Code is null)
            .Select(room => (Topic.Class, Word: room.Name))
            .Concat(status is "" || vocabulary.Status(status) is not null ? [] : [(Topic.Status, status)]);
        unknown.UnionWith(
            words.Where(each => each.Item2.Length <= 200 && !each.Item2.Any(char.IsControl)).Take(MostUnknownWords - unknown.Count)
        );
    }

    private void SettleDates()
    {
        var possible = Orders.Except(impossible).ToList();
        var left =
            possible.Except(unlikely).ToList() is [_, ..] likely ? likely
            : possible.Count > 0 ? possible
            : [.. Orders];
        var example = disagreements
            .Where(each => left.Contains(each.Key.Item1) && left.Contains(each.Key.Item2))
            .Select(each => each.Value)
            .FirstOrDefault();
        Order = example.Text is null ? left[0] : layout.DateOrder ?? left[0];
        if (example.Text is not null && layout.DateOrder is null)
        {
            Answer[] answers =
            [
                .. from order in left
                let date = Dates.Read(example.Text, order, calendar)
                select new Answer(
                    Json.Name(order),
                    date is null ? Describe(order) : FormattableString.Invariant($"{date:d MMMM yyyy} ({Describe(order)})")
                ),
            ];
            Questions.Add(
                new(
                    Topic.DateOrder,
                    "",
                    $"Row {example.Row} has '{example.Text}'. Is that {string.Join(" or ", answers.Select(answer => answer.Text))}?"
                        + (possible.Count == 0 ? " The file has dates in more than one order." : ""),
                    answers
                )
            );
        }
        else if (disagreements.Count > 0)
        {
            Notes.Add($"Dates are read {Describe(Order)}, {(example.Text is null ? "the only order that fits the file" : "as you said")}.");
        }
    }

    private void SettleAmounts()
    {
        Mark = marks.Count == 1 ? marks.Single() : layout.DecimalMark ?? default;
        if (ambiguousAmount is var (row, text) && marks.Count != 1 && layout.DecimalMark is null)
        {
            Answer[] answers =
            [
                .. from mark in Enum.GetValues<DecimalMark>()
                select new Answer(
                    Json.Name(mark),
                    FormattableString.Invariant(
                        $"{Amount.Find(new Cell(text))!.Value.Value(currency, mark):0.###} (decimal {Json.Name(mark)})"
                    )
                ),
            ];
            Questions.Add(new(Topic.DecimalMark, "", $"Row {row} has '{text}'. Is that {answers[0].Text} or {answers[1].Text}?", answers));
        }
    }
}
