using System.Reflection;
using System.Text.RegularExpressions;
using Dmpc.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Dmpc.Tests.Project;

/// <summary>A csharp block of a page, which is a whole program, and the text block right below it, which is what it prints.</summary>
internal sealed partial record Example(string Code, string Output)
{
    public const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;" +
        "global using System.Threading; global using System.Threading.Tasks;";

    public static readonly MetadataReference[] References =
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

    public static Example[] In(string markdown) =>
        [.. Blocks().Matches(markdown).Select(match => new Example(match.Groups["code"].Value, match.Groups["output"].Value))];

    public void Check() => Assert.Equal(Output, Printed());

    /// <summary>Compiles the program as a new console project would, seeing public types only, and runs it in an empty folder.</summary>
    public string Printed()
    {
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);
        var compilation = CSharpCompilation.Create("Example", [CSharpSyntaxTree.ParseText(ImplicitUsings), CSharpSyntaxTree.ParseText(Code)], References, options);
        using var image = new MemoryStream();

        // CS1701 is about packages built for an older runtime, and the SDK silences it too.
        var complaints = compilation.Emit(image).Diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning && found.Id != "CS1701").ToList();
        Assert.True(complaints.Count == 0, $"{string.Join('\n', complaints)}\n{Code}");
        return Run(Assembly.Load(image.ToArray()).EntryPoint!);
    }

    [GeneratedRegex(@"^```(?:csharp|cs|c#)\n(?<code>.*?)^```\n(?:\s*^```text\n(?<output>.*?)^```)?", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Blocks();

    private static string Run(MethodInfo main)
    {
        using var sandbox = new Sandbox();
        using var output = new StringWriter(System.Globalization.CultureInfo.InvariantCulture) { NewLine = "\n" };
        var (console, folder) = (Console.Out, Environment.CurrentDirectory);
        try
        {
            Console.SetOut(output);
            Environment.CurrentDirectory = sandbox.PathOf("");
            main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = folder;
        }
    }
}
