using Xunit;

namespace Dmpc.Mutation;

public sealed class Harvest
{
    /// <summary>Stryker puts the assembly with all its mutants beside the tests, and takes it away when it ends.</summary>
    [Fact]
    public void KeepTheMutatedAssembly()
    {
        var kept = Environment.GetEnvironmentVariable("DMPC_HARVEST");

        Assert.NotNull(kept);
        File.Copy(Path.Combine(AppContext.BaseDirectory, Path.GetFileName(kept)), kept, overwrite: true);
    }
}
