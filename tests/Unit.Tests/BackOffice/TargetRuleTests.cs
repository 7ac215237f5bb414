using System.Net;
using Headroom.Demand.Webhooks;

namespace Headroom.Unit.Tests.BackOffice;

/// <summary>Only the rule is asked. Nothing is looked up, and nothing is sent.</summary>
public sealed class TargetRuleTests
{
    [Theory]
    [InlineData("https://10.1.2.3/", false)]
    [InlineData("https://172.31.0.1/", false)]
    [InlineData("https://192.168.1.1/", false)]
    [InlineData("https://169.254.7.7/", false)]
    [InlineData("https://100.64.0.1/", false)]
    [InlineData("https://localhost/", false)]
    [InlineData("https://2130706433/", false)]
    [InlineData("https://0.0.0.0/", false)]
    [InlineData("https://[::1]/", false)]
    [InlineData("https://[::ffff:10.0.0.1]/", false)]
    [InlineData("https://[fd00::1]/", false)]
    [InlineData("https://[2002:a00:1::]/", false)]
    [InlineData("http://office.hotel.example/", false)]
    [InlineData("https://office.hotel.example/", true)]
    [InlineData("https://172.32.0.1/", true)]
    public void By_default_only_public_addresses_over_TLS_are_allowed(string url, bool allowed) =>
        Assert.Equal(allowed, new TargetRule([]).MayBeAllowed(new Uri(url)));

    [Theory]
    [InlineData("http://10.1.2.3/", true)]
    [InlineData("http://10.2.0.1/", false)]
    public void The_operator_allows_a_network_and_no_more(string url, bool allowed) =>
        Assert.Equal(allowed, new TargetRule([IPNetwork.Parse("10.1.0.0/16")]).MayBeAllowed(new Uri(url)));
}
