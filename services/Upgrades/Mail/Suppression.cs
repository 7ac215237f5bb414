using Headroom.Upgrades.Purchasers;

namespace Headroom.Upgrades.Mail;

/// <summary>
/// An address that gets no more mail from a property. A hash is enough to recognise it, and can outlive the guest's data.
/// </summary>
internal sealed record Suppression(string PropertyId, string AddressHash)
{
    public static string Hash(string address) => Secret.Hash(address.ToLowerInvariant());
}

internal static class Suppressions
{
    /// <returns>Those of the addresses that are suppressed.</returns>
    public static async Task<HashSet<string>> SuppressedAsync(
        this UpgradesDb db,
        string propertyId,
        IEnumerable<string> addresses,
        CancellationToken cancellation
    )
    {
        var byHash = addresses.ToLookup(Suppression.Hash);
        var hashes = byHash.Select(group => group.Key).ToList();
        var found = await db
            .Suppressions.Where(each => each.PropertyId == propertyId && hashes.Contains(each.AddressHash))
            .Select(each => each.AddressHash)
            .ToListAsync(cancellation);
        return [.. found.SelectMany(hash => byHash[hash])];
    }

    public static async Task<bool> IsSuppressedAsync(this UpgradesDb db, Purchaser purchaser, CancellationToken cancellation) =>
        (await db.SuppressedAsync(purchaser.PropertyId, [purchaser.Address], cancellation)).Count > 0;

    /// <returns>1 if the address was not suppressed before.</returns>
    public static Task<int> SuppressAsync(this UpgradesDb db, string propertyId, string addressHash, CancellationToken cancellation) =>
        db.Database.ExecuteSqlAsync(
            $"INSERT INTO upgrades.suppressions (property_id, address_hash) VALUES ({propertyId}, {addressHash}) ON CONFLICT DO NOTHING",
            cancellation
        );
}
