using Dmpc.Levels.Scheduling;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Reports.Steps;

internal static class MachineRoles
{
    /// <summary>Names each machine after its program: a StatisticsMachine is "statistics". Blank if all run the same one.</summary>
    public static IReadOnlyList<string> Of(ClusterPlan plan)
    {
        var subschedulers = 0;
        var roles = Enumerable.Range(0, plan.Machines).Select(plan.CreateMachine)
            .Select(machine => machine is Subscheduler ? NameOf(JobId.OfSubscheduler(subschedulers++)) : NameOf(machine.GetType())).ToList();
        return roles.Distinct().Count() > 1 ? roles : [.. roles.Select(_ => "")];
    }

    /// <summary>Such as "m0 coordinator, m1–m4 statistics". Empty if all run the same program.</summary>
    public static string Legend(ClusterPlan plan)
    {
        var roles = Of(plan).Select(role => role.Split('[')[0]).ToList();
        var firsts = Enumerable.Range(0, roles.Count).Where(id => roles[id] != "" && (id == 0 || roles[id] != roles[id - 1])).ToList();
        return string.Join(", ", firsts.Zip([.. firsts.Skip(1), roles.Count], (first, end) => $"m{Text.Of(first)}{(end > first + 1 ? $"–m{Text.Of(end - 1)}" : "")} {roles[first]}"));
    }

    private static string NameOf(JobId job) => $"{job.Schedule.ToString().ToLowerInvariant()}[{Text.Of(job.Level)}]";

    private static string NameOf(Type program) =>
        string.Concat(program.Name.Replace("Machine", "", StringComparison.Ordinal).Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).Trim();
}
