using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using Dmpc.Model;

namespace Dmpc.Tests.Impl.Model;

/// <summary>Optimized code leaves a record's padding as it finds it, so equal states would save to different words.</summary>
public sealed class SavedRecords
{
    [Fact]
    public void NoneIsPadded()
    {
        var module = typeof(Archive).Module;
        using var file = new PEReader(File.OpenRead(module.FullyQualifiedName));
        IEnumerable<T> Resolved<T>(TableIndex table, Func<int, T> resolve) => Enumerable.Range(1, file.GetMetadataReader().GetTableRowCount(table))
            .Select(row => ((int)table << 24) | row)
            .Where(token => Record.Exception(() => resolve(token)) is null)
            .Select(resolve);

        // What is handed to an archive, and the items of the containers that save themselves. A use inside generic code does not resolve.
        var handed = Resolved(TableIndex.MethodSpec, token => module.ResolveMethod(token)!).Where(method => method.DeclaringType == typeof(Archive)).SelectMany(method => method.GetGenericArguments());
        var contained = Resolved(TableIndex.TypeSpec, token => module.ResolveType(token)).Where(type => type.IsGenericType && type.GetMethod("Transfer") is not null).SelectMany(type => type.GetGenericArguments());
        var saved = handed.Concat(contained).Distinct().ToList();

        Assert.Superset(new HashSet<string> { "Outlook", "HistoryEvent", "EdgeRecord" }, saved.Select(type => type.Name).ToHashSet());
        Assert.Equal("", string.Join(' ', saved.Where(IsPadded).Select(type => type.Name)));
    }

    [Fact]
    public void PaddingIsFound() => Assert.Equal((true, true, false), (IsPadded(typeof((long, bool))), IsPadded(typeof(((int, short), long))), IsPadded(typeof((int, short, short)))));

    private static bool IsPadded(Type type) => BytesInFields(type) != RuntimeHelpers.SizeOf(type.TypeHandle);

    private static int BytesInFields(Type type) => type.IsPrimitive
        ? RuntimeHelpers.SizeOf(type.TypeHandle)
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Sum(field => BytesInFields(field.FieldType));
}
