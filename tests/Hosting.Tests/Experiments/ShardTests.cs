using Isometry.Hosting;

namespace Isometry.Tests;

public sealed class ShardTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(17)]
    public void Merged_shards_give_the_results_of_one_process(int count)
    {
        shell.Succeed("run Lengths Solving --out ~/whole");
        for (int i = 0; i < count; i++)
        {
            shell.Succeed($"run Lengths Solving --out ~/{i % 2} --shard {i}/{count}");
        }

        Assert.False(File.Exists(shell.PathOf("0/results.csv")));
        for (int time = 0; time < 2; time++)
        {
            shell.Succeed("merge ~/1 ~/0 --out ~/merged");
            Assert.Equal(shell.Read("whole/results.csv"), shell.Read("merged/results.csv"));
            Assert.Equal(shell.Read("whole/report.html"), shell.Read("merged/report.html"));
        }

        shell.Succeed("report ~/merged");
    }

    [Fact]
    public void Ranks_that_share_a_folder_merge_in_place()
    {
        shell.Succeed("run Lengths --out ~/whole");
        shell.Variables["OMPI_COMM_WORLD_SIZE"] = "2";
        foreach (string rank in new[] { "0", "1" })
        {
            shell.Variables["OMPI_COMM_WORLD_RANK"] = rank;
            shell.Succeed("run Lengths --out ~/a");
            Assert.Contains($"Shard {rank}/2", shell.Output);
        }

        shell.Succeed("merge ~/a --out ~/a");
        Assert.Equal(shell.Read("whole/results.csv"), shell.Read("a/results.csv"));
    }

    [Fact]
    public void Merge_names_what_is_missing_doubled_unfinished_or_different()
    {
        shell.Succeed("run Watched --out ~/first --shard 0/3");
        shell.Succeed("run Watched --out ~/again --shard 0/3");
        shell.Succeed("run Watched --out ~/short --shard 1/3 --trials 2");
        shell.Succeed("run Watched --out ~/seed --shard 1/3 --seed 1");
        shell.Succeed("run Watched --out ~/half --shard 1/2");

        shell.Refuse("merge ~/first --out ~/a", "missing shards 1/3, 2/3");
        shell.Refuse("merge ~/first ~/again --out ~/a", "shard 0/3 is doubled");
        shell.Refuse("merge ~/first ~/short --out ~/a", "shard 1/3 is unfinished, with 1 of 3 trials");
        shell.Refuse("merge ~/first ~/seed --out ~/a", "different settings (Seed");
        shell.Refuse("merge ~/first ~/half --out ~/a", "different settings (number of shards");
        Assert.False(Directory.Exists(shell.PathOf("a")));
    }

    [Theory]
    [InlineData("--seed 1", "other settings")]
    [InlineData("--trials 20", "more trials")]
    public void Merge_does_not_replace_other_results(string difference, string message)
    {
        shell.Succeed("run Watched --out ~/a");
        shell.Succeed($"run Watched --out ~/b {difference}");
        string before = shell.Read("b/results.csv");

        shell.Refuse("merge ~/a --out ~/b", message);

        Assert.Equal(before, shell.Read("b/results.csv"));
    }

    [Fact]
    public void Shards_get_equal_shares_of_every_grid_point()
    {
        shell.Succeed("run Lengths --out ~/a --shard 1/3 --trials 6");

        string[] trials = File.ReadAllLines(shell.LogIn("a"))[2..];
        Assert.Equal(
            [2, 2, 2], Enumerable.Range(0, 3).Select(point => trials.Count(line => line.Contains($"\"point\":{point},"))));
    }

    [Theory]
    [InlineData("", "0/1")]
    [InlineData("PMI_RANK=2 PMI_SIZE=4", "2/4")]
    [InlineData("SLURM_PROCID=0", "0/1")]
    [InlineData("SLURM_PROCID=3 SLURM_STEP_NUM_TASKS=8", "3/8")]
    [InlineData("SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=2 OMPI_COMM_WORLD_RANK=5 OMPI_COMM_WORLD_SIZE=6", "5/6")]
    [InlineData("@ID=3 @COUNT=16 @MIN=0 @MAX=15", "3/16")]
    [InlineData("@ID=1 @COUNT=16 @MIN=1 @MAX=16", "0/16")]
    [InlineData("@ID=14 @COUNT=4 @MIN=10 @MAX=16 @STEP=2", "2/4")]
    [InlineData("@ID=1 @COUNT=3 @MIN=0 @MAX=2 OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2", "3/6")]
    [InlineData("@ID=7 @COUNT=3 @MIN=1 @MAX=7", null)]
    [InlineData("@ID=7", null)]
    [InlineData("PMI_RANK=two PMI_SIZE=4", null)]
    public void The_shard_comes_from_the_launcher(string variables, string? expected)
    {
        Dictionary<string, string> environment = variables.Replace("@", "SLURM_ARRAY_TASK_")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='))
                .ToDictionary(pair => pair[0], pair => pair[1]);

        if (expected is null)
        {
            Assert.Contains(
                "--shard", Assert.Throws<BadInputException>(() => Launchers.Detect(environment.GetValueOrDefault)).Message);
        }
        else
        {
            Assert.Equal(expected, Launchers.Detect(environment.GetValueOrDefault).ToString());
        }
    }
}
