using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Headroom.WebConsole.Plans;

/// <summary>A place in a model's input. A value or a list of numbers is one field, and anything else a group of them.</summary>
/// <param name="Path">As a JSON pointer, which is also the field's name.</param>
internal sealed partial record JsonForm(string Path, string Label, JsonNode? Node)
{
    /// <summary>A browser's form holds about a thousand values. A larger input is edited as text.</summary>
    public const int MostFields = 600;

    private static readonly Dictionary<string, string> Labels = new()
    {
        ["pmf"] = "Chances of 0, 1, 2…",
        ["poisson"] = "Mean (Poisson)",
        ["sd"] = "Standard deviation",
        ["arrival"] = "Chance of a customer a period",
        ["profile"] = "Relative rates over time",
        ["policyAt"] = "Periods to draw",
        ["max"] = "Most",
        ["zeroShare"] = "Share who pay nothing",
        ["classes"] = "Customer types",
        ["costCap"] = "Most it will bear a period",
        ["means"] = "Mean demand by product",
        ["variances"] = "Variance by product",
        ["discount"] = "Discount factor",
        ["backlog"] = "Waiting now",
        ["backlogCost"] = "Cost of waiting a period",
    };

    private static readonly Dictionary<string, string[]> Options = new()
    {
        ["method"] = NamesOf<Optimization.ClassAllocation.AllocationMethod>(),
        ["unmetDemand"] = NamesOf<Optimization.ClassAllocation.UnmetDemand>(),
        ["market"] = NamesOf<Optimization.LeadTimeContracts.Market>(),
        ["patience"] = NamesOf<Optimization.SupplierRationing.Patience>(),
    };

    public bool IsField => Node is not JsonObject && (Node is not JsonArray items || items.All(item => item is JsonValue));
    public bool IsList => !IsField && Node is JsonArray;
    public int FieldCount => IsField ? 1 : Parts.Sum(part => part.FieldCount);
    public string Text => Node is JsonArray items ? string.Join(' ', items) : $"{Node}";

    public IReadOnlyList<string>? Choices =>
        Node?.GetValueKind() is JsonValueKind.True or JsonValueKind.False
            ? ["true", "false"]
            : Options.GetValueOrDefault(Path[(Path.LastIndexOf('/') + 1)..]);

    public IEnumerable<JsonForm> Parts =>
        Node switch
        {
            JsonObject fields => fields
                .Where(each => each.Key.All(char.IsLetter) && each.Key is not "")
                .Select(each => new JsonForm($"{Path}/{each.Key}", LabelOf(each.Key), each.Value)),
            JsonArray items when !IsField => items.Select(
                (item, index) => new JsonForm($"{Path}/{index}", $"{(item is JsonArray ? "Period" : "No.")} {index + 1}", item)
            ),
            _ => [],
        };

    /// <summary>Writes what was typed back into the input. Text that is no number stays text, for the model to refuse by name.</summary>
    public void Fill(IFormCollection form)
    {
        foreach (var part in Parts.ToList())
        {
            if (!part.IsField)
            {
                part.Fill(form);
            }
            else if (form[part.Path] is [{ } typed] && Node is JsonObject fields)
            {
                fields[part.Path[(Path.Length + 1)..]] =
                    typed.Trim() is "" ? null
                    : part.Node is JsonArray ? new JsonArray([.. typed.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Value)])
                    : part.Path.EndsWith("/name", StringComparison.Ordinal) ? typed
                    : Value(typed.Trim());
            }
        }
    }

    /// <summary>Repeats or drops a list's last item. Demand is given for each class, so it follows the classes.</summary>
    public void Resize(string path, bool grow)
    {
        var lists = Lists().Where(list => list.Path == path || (path == "/classes" && DemandOfAPeriod().IsMatch(list.Path)));
        foreach (var items in lists.Select(list => list.Node!.AsArray()).ToList())
        {
            if (grow)
            {
                items.Add(items[^1]?.DeepClone());
            }
            else if (items.Count > 1)
            {
                items.RemoveAt(items.Count - 1);
            }
        }
    }

    private IEnumerable<JsonForm> Lists() => Parts.SelectMany(part => part.Lists()).Concat(IsList ? [this] : []);

    private static JsonNode Value(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
        : bool.TryParse(text, out var truth) ? truth
        : (JsonNode)text;

    private static string LabelOf(string name) =>
        Labels.GetValueOrDefault(name) ?? Words.Capital(Hump().Replace(name, " $0").ToLowerInvariant());

    private static string[] NamesOf<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(each => Json.Name(each))];

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Hump();

    [GeneratedRegex(@"^/demand/\d+$")]
    private static partial Regex DemandOfAPeriod();
}
