using Isometry.Sampling;

namespace Isometry.Tests;

public class PhiloxTests
{
    // The known answers that Random123 publishes for philox4x32 with 10 rounds.
    [Theory]
    [InlineData("00000000 00000000 00000000 00000000", "00000000 00000000", "6627e8d5 e169c58d bc57ac4c 9b00dbd8")]
    [InlineData("ffffffff ffffffff ffffffff ffffffff", "ffffffff ffffffff", "408f276d 41c83b0e a20bc7c6 6d5451fd")]
    [InlineData("243f6a88 85a308d3 13198a2e 03707344", "a4093822 299f31d0", "d16cfe09 94fdcceb 5001e420 24126ea1")]
    public void A_block_is_the_known_answer(string counter, string key, string answer) =>
        Assert.Equal(Words(answer), WordLine.Block((ulong)Words(key), Words(counter)));

    [Theory]
    [InlineData(0)]
    [InlineData((1L << 28) - 1)]
    public void Registers_of_counters_give_the_words_of_single_ones(long firstGroup)
    {
        var line = new WordLine(0xFEDCBA9876543210, 4_000_000_000);
        var words = new uint[3 * WordLine.Group];
        Philox.Fill(line, 0, firstGroup, words);
        Assert.Equal(Enumerable.Range(0, words.Length).Select(i => line[(firstGroup * WordLine.Group) + i]), words);
    }

    [Fact]
    public void Neighbouring_seeds_and_trials_share_no_seed()
    {
        ulong[] seeds = [.. Enumerable.Range(0, 10_000).Select(i => Seeds.Derive((ulong)i / 100, "trial", i % 100))];
        Assert.Equal(seeds.Length, seeds.Distinct().Count());
        Assert.NotEqual(Seeds.Derive(1, "signal"), Seeds.Derive(1, "noise"));
    }

    [Fact]
    public void Neighbouring_seeds_draw_uncorrelated_matrices()
    {
        double[] Entries(ulong seed) => Operators.Random<double>(Distribution.Gaussian, 100, 400, seed).ToArray();
        double[] first = Entries(7), second = Entries(8);
        foreach (int shift in new[] { 0, 1, 400 })
        {
            // The correlation of 40,000 independent pairs has deviation 0.005.
            Assert.InRange(first.Skip(shift).Zip(second, (a, b) => a * b).Sum() / 400, -0.02, 0.02);
        }
    }

    private static UInt128 Words(string hex) =>
        Enumerable.Reverse(hex.Split(' ')).Aggregate(UInt128.Zero, (all, word) => (all << 32) | Convert.ToUInt32(word, 16));
}
