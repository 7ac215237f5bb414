namespace Headroom.Upgrades.Photos;

/// <summary>A picture as it is served. Its id is in its address and changes with it, so it can be cached for good.</summary>
internal sealed record Photo(string Id, string PropertyId, string ContentType, byte[] Bytes);
