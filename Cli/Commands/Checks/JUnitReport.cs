using System.Xml.Linq;
using Dmpc.Checking.BlackBox;

namespace Dmpc.Cli.Checks;

/// <summary>One test for the suite, and one for each hard case, which is skipped if it was not reached.</summary>
internal static class JUnitReport
{
    /// <param name="report">The story of the failure, if there was one.</param>
    public static void Write(TextWriter output, string algorithm, CheckResult result, string? report, TimeSpan elapsed)
    {
        var seconds = new XAttribute("time", Math.Round(elapsed.TotalSeconds, 3));
        XElement Test(string name, params object?[] content) => new("testcase", new XAttribute("classname", $"dmpc.{algorithm}"), new XAttribute("name", name), content);

        var verdict = result.Failure is { } failure
            ? new XElement(
                "failure",
                new XAttribute("type", failure.Invariant),
                new XAttribute("message", ChildProcess.Printable(failure.Witness.Split('\n')[0])),
                ChildProcess.Printable(report ?? ""))
            : new XElement("system-out", ChildProcess.Printable(result.Summary()));
        XElement[] tests =
        [
            Test(result.Suite, seconds, verdict),
            .. result.HardCases.Select(count => Test($"reaches {count.Key}", count.Value == 0 ? new XElement("skipped", new XAttribute("message", "not reached")) : null)),
        ];
        XAttribute[] totals =
        [
            new("name", $"dmpc check {algorithm}"), new("tests", tests.Length), new("failures", tests.Elements("failure").Count()),
            new("errors", 0), seconds,
        ];
        output.WriteLine(new XDeclaration("1.0", "utf-8", null));
        output.WriteLine(new XElement("testsuites", totals, new XElement("testsuite", totals, new XAttribute("skipped", tests.Elements("skipped").Count()), tests)));
    }
}
