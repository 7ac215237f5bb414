using Fluid;
using Fluid.Ast;

namespace Headroom.Upgrades.Invitations;

/// <summary>Liquid as admins may write it: fields, conditions and a few filters. Nothing can loop, grow or read a file.</summary>
internal static class Liquid
{
    private static readonly string[] Tags = ["if", "unless", "case", "comment"];
    private static readonly string[] Filters =
    [
        "default",
        "upcase",
        "downcase",
        "capitalize",
        "strip",
        "truncate",
        "split",
        "first",
        "last",
    ];
    private static readonly FluidParser Parser = NarrowParser();

    /// <summary>The parser calls itself for each nested tag or bracket, so a template may hold only so many.</summary>
    private const int MostOpenings = 60;

    /// <returns>What is wrong with the source, if anything is.</returns>
    public static string? Check(string source, int longest, IReadOnlyDictionary<string, object> fields)
    {
        if (
            string.IsNullOrWhiteSpace(source)
            || source.Length > longest
            || source.Any(sign => char.IsControl(sign) && !char.IsWhiteSpace(sign))
        )
        {
            return $"must be text of 1 to {longest} characters.";
        }

        if (source.AsSpan().Count("{%") + source.Count(sign => sign is '(' or '[') > MostOpenings)
        {
            return $"may hold at most {MostOpenings} tags and brackets.";
        }

        if (!Parser.TryParse(source, out var template, out var error))
        {
            return $"is not Liquid that can be used here ({error.Split('\n')[0].Trim()}). The tags are {string.Join(", ", Tags)}.";
        }

        var inspector = new Inspector(fields.Keys);
        inspector.VisitTemplate(template);
        return inspector.Fault ?? TryOut(source, fields);
    }

    public static string Render(string source, IReadOnlyDictionary<string, object> fields) =>
        Parser.Parse(source).Render(fields.Aggregate(new TemplateContext(), (context, field) => context.SetValue(field.Key, field.Value)));

    public static string RenderLine(string source, IReadOnlyDictionary<string, object> fields) =>
        Render(source, fields).ReplaceLineEndings(" ").Trim();

    private static string? TryOut(string source, IReadOnlyDictionary<string, object> fields)
    {
        try
        {
            return string.IsNullOrWhiteSpace(Render(source, fields)) ? "comes out empty, at least for a guest with no name." : null;
        }
        catch (Exception error) when (error is FluidException or ArgumentException or OverflowException)
        {
            return $"cannot be filled in: {error.Message}";
        }
    }

    private static FluidParser NarrowParser()
    {
        var parser = new FluidParser();
        foreach (var tag in parser.RegisteredTags.Keys.Except(Tags).ToList())
        {
            parser.RegisteredTags.Remove(tag);
        }

        return parser;
    }

    /// <summary>Finds what Liquid itself would pass over in silence, in every branch.</summary>
    private sealed class Inspector(IEnumerable<string> fields) : AstVisitor
    {
        public string? Fault { get; private set; }

        protected override Expression VisitMemberExpression(MemberExpression memberExpression)
        {
            if (
                memberExpression.Segments is not [IdentifierSegment { Identifier: var name }]
                || !(fields.Contains(name) || name is "blank" or "empty" or "nil")
            )
            {
                Fault ??= $"names a field that does not exist. The fields are {string.Join(", ", fields)}.";
            }

            return memberExpression;
        }

        protected override Expression VisitFilterExpression(FilterExpression filterExpression)
        {
            Fault ??= Filters.Contains(filterExpression.Name)
                ? null
                : $"uses the filter '{filterExpression.Name}'. The filters are {string.Join(", ", Filters)}.";
            return base.VisitFilterExpression(filterExpression);
        }

        protected override Expression VisitRangeExpression(RangeExpression rangeExpression)
        {
            Fault ??= "cannot hold a range of numbers.";
            return rangeExpression;
        }
    }
}
