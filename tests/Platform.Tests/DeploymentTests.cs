using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using Headroom.Host.Client;
using Headroom.Host.Demo;
using Headroom.Host.Serving;
using Headroom.Platform.Tests.Support;
using Headroom.ServiceDefaults;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Platform.Tests;

public sealed class DeploymentTests(Postgres postgres)
{
    [Theory]
    [InlineData("check config prometheus.yml")]
    [InlineData("test rules alerts.test.yml")]
    public async Task Promtool_passes_the_rules(string arguments)
    {
        await using var promtool = new ChildProcess(
            "promtool",
            [.. arguments.Split(' ')[..^1], Repository.PathOf($"infra/prometheus/{arguments.Split(' ')[^1]}")]
        );

        Assert.True(await promtool.ExitAsync() == 0, promtool.Output);
    }

    [Fact]
    public void Each_alert_has_a_runbook_and_a_test() =>
        Assert.All(Yaml.Read("infra/prometheus/alerts.yml")["groups"]![0]!["rules"]!.AsArray(), rule =>
        {
            Assert.NotEmpty($"{rule!["annotations"]!["runbook"]}");
            Assert.Contains($"alertname=\"{rule["alert"]}\"", File.ReadAllText(Repository.PathOf("infra/prometheus/alerts.test.yml")));
        });

    [Fact]
    public void The_containers_are_checked_not_root_closed_to_other_machines_and_have_no_secret_built_in() =>
        Assert.All(Yaml.Read("docker-compose.yml")["services"]!.AsObject(), each =>
        {
            var service = each.Value!;
            Assert.True(service["healthcheck"] is not null || each.Key == "collector");
            Assert.DoesNotMatch(
                "^(root|0|)$",
                $"{service["user"] ?? Regex.Match(File.ReadAllText(Repository.PathOf($"{service["build"]!["dockerfile"]}")), "USER (.*)").Groups[1].Value}"
            );
            Assert.All(service["ports"]?.AsArray() ?? [], port => Assert.StartsWith("127.0.0.1:", $"{port}"));
            Assert.All(service["volumes"]?.AsArray() ?? [], volume =>
                Assert.True($"{volume}"[0] != '.' || Path.Exists(Repository.PathOf($"{volume}".Split(':')[0])))
            );
            Assert.All(
                (service["environment"]?.AsObject() ?? []).Where(setting => Regex.IsMatch(setting.Key, "PASS|KEY|SECRET|DATABASE|BROKER")),
                setting => Assert.Matches(@"\$\{\w+:[-?]\}", $"{setting.Value}")
            );
            Assert.All(
                (service["environment"]?.AsObject() ?? [])
                    .Select(setting => setting.Key)
                    .Where(name => name.StartsWith("HEADROOM_", StringComparison.Ordinal)),
                name => Assert.Contains(name["HEADROOM_".Length..], Settings.Names)
            );
        });

    [Theory]
    [InlineData("PUBLIC_URL", "https://hotel.example/upgrades", "HEADROOM_PUBLIC_URL must be a host with no path")]
    [InlineData("BROKER", "rabbitmq:5672", "HEADROOM_BROKER must be an address that starts with amqp://")]
    [InlineData("DATABASE", "postgres://db/headroom", "HEADROOM_DATABASE must be a connection string")]
    [InlineData("DATABSE", "Host=db", "HEADROOM_DATABSE is not a setting. Did you mean HEADROOM_DATABASE?")]
    [InlineData("STMP", "smtp://127.0.0.1", "Did you mean HEADROOM_SMTP?")]
    [InlineData("SMTP", "smtp://127.0.0.1", "HEADROOM_MAIL_FROM must be")]
    [InlineData("TRUSTED_PROXIES", "everybody", "HEADROOM_TRUSTED_PROXIES must list networks")]
    [InlineData("LISTEN", "0.0.0.0", "HEADROOM_API_KEY must have at least 20 characters")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT", "collector", "OTEL_EXPORTER_OTLP_ENDPOINT must be an address")]
    [InlineData("Logging:LogLevel:Default", "Loud", "HEADROOM_Logging__LogLevel__Default must be one of")]
    public async Task A_bad_setting_stops_the_start_and_is_named(string name, string value, string message)
    {
        var settings = new ConfigurationBuilder()
            .Build()
            .With(("API_KEY", "short"), ("DATABASE", "Host=127.0.0.1;Port=1"))
            .With((name, value));

        var refusal = await Assert.ThrowsAsync<SettingException>(() =>
            RunningPlatform.StartAsync(new ServeOptions("", 0, false), settings, default)
        );

        Assert.Contains(message, refusal.Message);
    }

    [Fact]
    public async Task Behind_a_tls_proxy_links_are_https_and_cookies_are_secure()
    {
        var outer = new Uri($"https://127.0.0.1:{OwnPorts.Next()}");
        await using var platform = new EmbeddedPlatform(postgres) { Settings = [("PUBLIC_URL", $"{outer}")] };
        await platform.InitializeAsync();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=proxy", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(server => server.Listen(IPAddress.Loopback, outer.Port, port => port.UseHttps(certificate)));
        builder.Services.AddRouting().AddHttpForwarder();
        await using var proxy = builder.Build();
        proxy.MapForwarder("/{**rest}", $"{platform.Visitor.BaseAddress}", transforms =>
            Yarp.ReverseProxy.Transforms.RequestHeadersTransformExtensions.AddOriginalHost(transforms)
        );
        await proxy.StartAsync();
        var connection = new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            SslOptions = { RemoteCertificateValidationCallback = (_, shown, _, _) => certificate.Equals(shown) },
        };
        using var admin = new Staff(outer, connection);
        var hotel = await Hotel.OpenAsync(platform.Api);
        await Task.WhenAll(hotel.BookAsync("a"), hotel.RunCampaignAsync());

        Assert.StartsWith($"{outer}sign-in", $"{(await admin.Http.GetAsync("/operations")).Headers.Location}");
        await admin.SubmitAsync(await Staff.InviteAsync(platform.Api, admin.Email, "admin", null), ("Form.NewPassword", Staff.Password));
        Assert.Contains("Upgrade revenue", await admin.Http.GetStringAsync($"/p/{hotel.Setup.Id}/overview"));
        Assert.True(connection.CookieContainer.GetAllCookies()["headroom.session"]!.Secure);
        var link = GuestBrowser.LinkIn((await hotel.MailAsync()).Single().Text);
        var offer = GuestBrowser.OffersOn(await admin.Http.GetStringAsync(link)).Single();
        await admin.Http.PostAsync(link, new FormUrlEncodedContent([new("quote", offer.Quote)]));
        Assert.StartsWith($"{outer}u/", $"{link}");
        Assert.Equal([offer.Total], await hotel.ChargesAsync());
    }

    [Fact]
    public async Task A_backup_of_a_running_data_folder_is_restored_into_a_new_one_and_into_a_server()
    {
        using var scratch = new ScratchFolder();
        var settings = new ConfigurationBuilder().Build().With(("API_KEY", EmbeddedPlatform.AdminKey), ("POSTGRES_BIN", Postgres.Binaries));
        var (server, options) = (await postgres.NewDatabaseAsync(), new ServeOptions(scratch["old"], OwnPorts.Next(), Sandbox: true));
        using var api = new PlatformClient(new Uri($"http://127.0.0.1:{options.Port}"), EmbeddedPlatform.AdminKey);
        Hotel hotel;
        Hotel.Offer offer;
        await using (await RunningPlatform.StartAsync(options, settings, default))
        {
            hotel = await Hotel.OpenAsync(api);
            offer = await hotel.SellUpgradeAsync("a");
            Assert.Contains("Wrote", await RunAsync(0, null, "backup", scratch["backup"], "--data", scratch["old"]));
            Assert.Contains("already holds", await RunAsync(1, null, "restore", scratch["backup"], "--data", scratch["old"]));
        }

        await File.WriteAllTextAsync(scratch["torn"], "PGDMP");
        Assert.Contains("pg_restore", await RunAsync(1, server, "restore", scratch["torn"]));
        await RunAsync(0, null, "restore", scratch["backup"], "--data", scratch["new"]);
        await RunAsync(0, server, "restore", scratch["backup"]);

        foreach (var database in new[] { null, server })
        {
            await using var restored = await RunningPlatform.StartAsync(
                options with
                {
                    DataFolder = scratch["new"],
                },
                settings.With(("DATABASE", database)),
                default
            );
            await hotel.CancelAsync("a");
            Assert.Equal([offer.Total, -offer.Total], await hotel.ChargesAsync());
            await hotel.AssertAllAgreesAsync();
        }
    }

    internal static async Task<string> RunAsync(int exitCode, string? database, params string[] arguments)
    {
        await using var command = ChildProcess.Headroom(
            arguments,
            new Dictionary<string, string> { ["HEADROOM_DATABASE"] = database ?? "" }
        );
        Assert.True(await command.ExitAsync() == exitCode, command.Output);
        return command.Output;
    }
}
