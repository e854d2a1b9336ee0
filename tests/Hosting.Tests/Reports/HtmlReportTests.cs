using System.Xml.Linq;
using Isometry.Reports;

namespace Isometry.Tests;

public sealed class HtmlReportTests
{
    [Fact]
    public void Text_never_changes_the_structure_of_the_page()
    {
        const string Awkward = "</title><b a=\"'\">&amp; ]]>";

        XDocument plain = Render("word");
        XDocument awkward = Render(Awkward + "\0\uD800");

        Assert.Equal(plain.Descendants().Select(element => element.Name), awkward.Descendants().Select(element => element.Name));
        Assert.Equal(plain.Root!.Value.Replace("word", Awkward + "\uFFFD\uFFFD"), awkward.Root!.Value);
    }

    [Fact]
    public void The_page_refers_only_to_itself()
    {
        XDocument page = Render("word");

        string[] links = [.. page.Descendants().Attributes().Where(link => link.Name.LocalName is "href" or "src")
            .Select(link => link.Value)];
        Assert.Equal(page.Descendants("section").Select(section => "#" + section.Attribute("id")!.Value), links);
        Assert.DoesNotMatch(@"url\(|@import|<script", page.ToString());
    }

    [Fact]
    public void The_overview_shows_the_worst_verdict_of_each_section() =>
        Assert.Equal(["failed", "measured"], Render("word").Descendants("nav").Descendants("b").Select(badge => badge.Value));

    private static XDocument Render(string text)
    {
        var axis = new Axis(text);
        var section = new Section(text)
        {
            Description = text,
            Facts = [new(text, text)],
            Verdicts = [new(Outcome.Passed, text), new(Outcome.Failed, text), new(Outcome.Undecided, text)],
            Notes = [text],
            Tables = [new(text, [text], [[text]])],
            Charts =
            [
                new LineChart(text, axis, axis, [new(text, [new(1, 2)])]) { Caption = text, Markers = [new(text, 1)] },
                new HeatMap(text, axis, axis, axis, [1], [1], [1]),
                new StemChart(text, new(text, [1]), [new(text, [1])]),
            ],
        };
        return XDocument.Parse(
            HtmlReport.Render(new Page(text, [section, new(text)]) { Subtitle = text, Facts = [new(text, text)] }));
    }
}
