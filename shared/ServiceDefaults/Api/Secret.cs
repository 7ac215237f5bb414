using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Headroom.ServiceDefaults.Api;

/// <summary>Tokens, quotes and keys that cannot be guessed.</summary>
public static class Secret
{
    public static string New() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(24));

    /// <summary>What is stored in a secret's place. With 192 random bits there is nothing for a salt or a slow hash to add.</summary>
    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
