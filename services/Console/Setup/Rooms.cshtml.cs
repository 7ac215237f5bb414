namespace Headroom.WebConsole.Setup;

[Needs(Scope.Setup)]
[RequestSizeLimit(MaxPhotoBytes + ApiDefaults.MaxBodyBytes)]
internal sealed class RoomsModel : PropertyPage
{
    public const int MaxPhotoBytes = 20 * 1024 * 1024;

    private List<PhotoView> photos = [];

    /// <summary>The words that were just refused, to show again in their class's form.</summary>
    private ClassSetup? refused;

    public IEnumerable<ClassSetup> Classes => Property.Classes.Select(each => each.Code == refused?.Code ? refused : each);

    public PhotoView? PhotoOf(string? code) => photos.Find(photo => photo.Class == code);

    public async Task OnGetAsync() => photos = await ListAsync<PhotoView>("/photos");

    /// <param name="code">Null for the logo.</param>
    public async Task<IActionResult> OnPostAsync(string? code, IFormFile? picture, bool remove)
    {
        var path = code is null ? $"{P}/logo" : $"{P}/classes/{Segment(code)}/photo";
        var edited = Property.Classes.Where(each => each.Code == code).Select(Edited).SingleOrDefault();
        var setup = Property with { Classes = [.. Property.Classes.Select(each => each.Code == code ? edited! : each)] };
        await using var upload = picture?.OpenReadStream();
        if (
            await TryAsync(() => edited is null ? Task.CompletedTask : Api.PutAsync(P, setup, Aborted))
            && await TryAsync(
                () =>
                    remove ? Api.DeleteAsync(path, Aborted)
                    : upload is null ? Task.CompletedTask
                    : Api.PutAsync(path, upload, Aborted),
                _ => "picture"
            )
        )
        {
            return Done($"{(code is null ? "The logo" : Words.Class(code))} is saved.");
        }

        refused = edited;
        await OnGetAsync();
        return Page();
    }

    private ClassSetup Edited(ClassSetup stored) =>
        stored with
        {
            Description = Line("description"),
            Translations = Languages
                .Names.Keys.Select(language => (language, new ClassText(Line($"name.{language}"), Line($"description.{language}"))))
                .Where(each => each.Item2 != new ClassText())
                .ToDictionary(),
        };

    private string? Line(string name) =>
        Request.Form[name].ToString().ReplaceLineEndings(" ").Replace('\t', ' ').Trim() is { Length: > 0 } text ? text : null;
}
