using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Dmpc.Tests.Project;

/// <summary>
/// Reads source code for what a leader holds across an exchange without the meter's knowing: a local variable or parameter of no fixed size,
/// which is used after a call that can wait for replies, and was not given to <c>Keep</c>. It goes by the order of the text, and errs towards finding.
/// </summary>
internal sealed class Dialogues
{
    private readonly List<(SemanticModel Model, SyntaxNode Node, IMethodSymbol Method)> _calls = [];
    private readonly HashSet<IMethodSymbol> _waiting = new(SymbolEqualityComparer.Default);

    public Dialogues(CSharpCompilation compilation)
    {
        List<(IMethodSymbol Caller, IMethodSymbol Callee)> arrows = [];
        foreach (var model in compilation.SyntaxTrees.Select(tree => compilation.GetSemanticModel(tree)))
        {
            foreach (var node in model.SyntaxTree.GetRoot().DescendantNodes())
            {
                if (node is InvocationExpressionSyntax && model.GetSymbolInfo(node).Symbol is IMethodSymbol callee && Enclosing(model, node) is { } caller && !OnPlainMemory(caller))
                {
                    _calls.Add((model, node, Declared(callee)));
                    arrows.Add((caller, Declared(callee)));
                }
                else if (node is MethodDeclarationSyntax && model.GetDeclaredSymbol(node) is IMethodSymbol method)
                {
                    arrows.AddRange(StandIns(method).Select(standIn => (Declared(standIn), method)));
                }
            }
        }

        _waiting.UnionWith(_calls.Select(call => call.Method).Where(method => method is { Name: "Exchange", ContainingType.Name: "Machine" }));
        for (var known = 0; known < _waiting.Count;)
        {
            known = _waiting.Count;
            _waiting.UnionWith([.. arrows.Where(arrow => _waiting.Contains(arrow.Callee)).Select(arrow => arrow.Caller)]);
        }
    }

    /// <summary>The methods that can wait for replies.</summary>
    public IEnumerable<string> Waiting => _waiting.Select(NameOf);

    /// <summary>Each as the method and the variable.</summary>
    public IEnumerable<string> Unmetered => _calls.Where(call => _waiting.Contains(call.Method)).SelectMany(call => HeldAcross(call.Model, call.Node)).Distinct().Order();

    private static string NameOf(IMethodSymbol method) => $"{method.ContainingType.Name}.{method.Name}";

    /// <summary>These share the reduction's code, on memory whose accesses never wait.</summary>
    private static bool OnPlainMemory(IMethodSymbol method) => method.Name == "Inspect" || method.ContainingType.Name is "LevelInspection" or "LocalEngine";

    private static IMethodSymbol Declared(IMethodSymbol method) => (method.ReducedFrom ?? method).OriginalDefinition;

    private static IMethodSymbol? Enclosing(SemanticModel model, SyntaxNode node)
    {
        var symbol = model.GetEnclosingSymbol(node.SpanStart);
        while (symbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction })
        {
            symbol = symbol.ContainingSymbol;
        }

        return symbol as IMethodSymbol;
    }

    /// <summary>The methods whose calls may reach this one. Whoever starts a dialogue is a host, and holds nothing for the leader.</summary>
    private static IEnumerable<IMethodSymbol> StandIns(IMethodSymbol method) => method.ContainingType.AllInterfaces
        .SelectMany(face => face.GetMembers(method.Name))
        .Append(method.OverriddenMethod)
        .OfType<IMethodSymbol>()
        .Where(standIn => standIn is not { Name: "Lead", ContainingType.Name: "Machine" });

    private static IEnumerable<string> HeldAcross(SemanticModel model, SyntaxNode call)
    {
        var body = call.Ancestors().First(node => node is MemberDeclarationSyntax or AccessorDeclarationSyntax);
        var method = NameOf(Enclosing(model, call)!);
        var kept = body.DescendantNodes().OfType<InvocationExpressionSyntax>()
            .Where(other => other.SpanStart < call.SpanStart && model.GetSymbolInfo(other).Symbol?.Name == "Keep")
            .Where(other => other.FirstAncestorOrSelf<StatementSyntax>() is LocalDeclarationStatementSyntax { UsingKeyword.Text: "using", Parent: { } scope } && scope.Contains(call))
            .Select(other => other.ArgumentList.Arguments[0].ToString()).ToHashSet();
        var loops = call.Ancestors().Where(node => node is WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax).ToList();
        loops.RemoveAll(loop => loop is CommonForEachStatementSyntax each && each.Expression.Contains(call));

        var walked = loops.OfType<CommonForEachStatementSyntax>().Select(loop => loop.Expression).Where(items => !IsLiteral(items)).Select(items => items.ToString());
        var used =
            from name in body.DescendantNodes().OfType<IdentifierNameSyntax>()
            let variable = model.GetSymbolInfo(name).Symbol
            where variable is ILocalSymbol or IParameterSymbol
            let declaration = variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            where declaration is not null && declaration.Span.End <= call.SpanStart && body.Contains(declaration) && HasNoFixedSize(model, variable, declaration)
            where ComesAfter(name, call) || loops.Exists(loop => loop.Contains(name) && !loop.Contains(declaration))
            select variable.Name;
        return walked.Concat(used).Where(name => !kept.Contains(name)).Select(name => $"{method}: {name}");
    }

    /// <summary>An earlier argument waits for the call too, and another branch of a choice does not.</summary>
    private static bool ComesAfter(SyntaxNode name, SyntaxNode call) => call.AncestorsAndSelf().First(node => node.Contains(name)) switch
    {
        var common when common == call => false,
        ArgumentListSyntax => true,
        IfStatementSyntax choice => choice.Condition.Contains(call),
        ConditionalExpressionSyntax choice => choice.Condition.Contains(call),
        _ => name.SpanStart > call.SpanStart && !call.Ancestors().OfType<BlockSyntax>().Any(block => !block.Contains(name) && block.Statements[^1] is ReturnStatementSyntax),
    };

    private static bool IsLiteral(ExpressionSyntax items) =>
        items is CastExpressionSyntax { Expression: CollectionExpressionSyntax listed } && listed.Elements.All(element => element is ExpressionElementSyntax);

    /// <summary>A collection, a message, or an object that is new or that a method returns. Any other reference is to a part of the machine.</summary>
    private static bool HasNoFixedSize(SemanticModel model, ISymbol variable, SyntaxNode declaration)
    {
        var type = (variable as ILocalSymbol)?.Type ?? ((IParameterSymbol)variable).Type;
        var made = (declaration as VariableDeclaratorSyntax)?.Initializer?.Value;
        return IsCollection(type) || (made is BaseObjectCreationExpressionSyntax or InvocationExpressionSyntax && model.GetTypeInfo(made).Type is { IsUnmanagedType: false, OriginalDefinition.SpecialType: not SpecialType.System_Nullable_T, Name: not "IDisposable" });
    }

    private static bool IsCollection(ITypeSymbol type) => type.IsRefLikeType || type.AllInterfaces.Append(type).Any(face => face.Name == "IEnumerable")
        || (type is INamedTypeSymbol { IsTupleType: true } tuple && tuple.TupleElements.Any(element => IsCollection(element.Type)));
}
