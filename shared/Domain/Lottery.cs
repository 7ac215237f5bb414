using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Headroom.Domain;

public static class Lottery
{
    /// <summary>A number from 0 up to 1 that looks random but depends on the ticket alone, so every replica and every rerun agrees.</summary>
    public static double Draw(string ticket) =>
        BinaryPrimitives.ReadUInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(ticket))) / (uint.MaxValue + 1.0);
}
