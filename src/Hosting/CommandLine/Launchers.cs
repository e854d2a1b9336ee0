using System.Globalization;

namespace Isometry.Hosting;

/// <summary>Finds this process's shard in the variables that job launchers set.</summary>
internal static class Launchers
{
    /// <summary>
    /// Open MPI; MPICH and its relatives; srun. The first that is set wins, since mpirun may run inside a Slurm step.
    /// </summary>
    private static readonly (string Rank, string Size)[] Ranks =
    [
        ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
        ("PMI_RANK", "PMI_SIZE"),
        ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
    ];

    /// <summary>The ranks of each task of a job array take consecutive shards.</summary>
    public static Shard Detect(Func<string, string?> environment)
    {
        int? Read(string name) => environment(name) is not { Length: > 0 } text ? null
            : int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value
            : throw new BadInputException($"{name} should be a whole number, but is '{text}'. Pass --shard i/n.");

        Shard task = ArrayTask(Read);
        Shard rank = Rank(Read);
        return Shard.Checked(((long)task.Index * rank.Count) + rank.Index, (long)task.Count * rank.Count, "The launcher");
    }

    private static Shard Rank(Func<string, int?> read)
    {
        foreach (var (rank, size) in Ranks)
        {
            if (read(rank) is { } index && read(size) is { } count)
            {
                return Shard.Checked(index, count, rank);
            }
        }

        return Shard.Whole;
    }

    private static Shard ArrayTask(Func<string, int?> read)
    {
        if (read("SLURM_ARRAY_TASK_ID") is not { } id)
        {
            return Shard.Whole;
        }

        long count = read("SLURM_ARRAY_TASK_COUNT") ?? 0;
        long first = read("SLURM_ARRAY_TASK_MIN") ?? 0;
        long step = Math.Max(1, read("SLURM_ARRAY_TASK_STEP") ?? 1);
        long last = first + ((count - 1) * step);
        return count > 0 && last == (read("SLURM_ARRAY_TASK_MAX") ?? last) && (id - first) % step == 0
            ? Shard.Checked((id - first) / step, count, "SLURM_ARRAY_TASK_ID")
            : throw new BadInputException("The tasks of this Slurm job array are not an evenly spaced range. Pass --shard i/n.");
    }
}
