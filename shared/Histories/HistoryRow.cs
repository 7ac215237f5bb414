using Headroom.Domain;

namespace Headroom.Histories;

/// <summary>One line of a booking file: a booking, or why it is none. Rows count from 1 with the header, as in a spreadsheet.</summary>
public abstract record HistoryRow(int Row);

public sealed record BookingRow(int Row, string Id, BookingDetails Booking) : HistoryRow(Row);

public sealed record RejectedRow(int Row, string? BookingId, string Column, string Reason) : HistoryRow(Row)
{
    public override string ToString() => $"Row {Row}{(BookingId is null ? "" : $" ({BookingId})")}, {Column}: {Reason}";
}

/// <summary>The file as a whole cannot be read.</summary>
public sealed class UnreadableHistoryException(string message) : Exception(message);
