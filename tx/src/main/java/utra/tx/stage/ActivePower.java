package utra.tx.stage;

import java.util.Arrays;
import java.util.List;
import utra.core.air.AirInterface;
import utra.core.mix.Feed;
import utra.dsp.Decibels;
import utra.dsp.kernel.IqBuffer;

/**
 * The mean power of a frame while it is on: over the bursts of all feeds with their guard periods,
 * and not over idle slots. Feeds and paths count as uncorrelated. It allocates nothing.
 */
final class ActivePower {
  /** Every burst and guard period is a multiple of this. */
  private static final int BLOCK_CHIPS = 16;

  private final int guardBlocks;
  private final int[] delayBlocks;
  private final double[] gains;
  private final boolean[] active;

  ActivePower(AirInterface air, List<Feed> feeds) {
    guardBlocks = air.guardChips() / BLOCK_CHIPS;
    delayBlocks = feeds.stream().mapToInt(feed -> (int) feed.delayChips() / BLOCK_CHIPS).toArray();
    gains = feeds.stream().mapToDouble(ActivePower::gain).toArray();
    active = new boolean[air.chipsPerFrame() / BLOCK_CHIPS];
  }

  /** Takes one frame of each feed. A silent one has a mean of 0. */
  void measure(IqBuffer[] chips, RecentPowers into) {
    Arrays.fill(active, false);
    double energy = 0;
    for (int feed = 0; feed < chips.length; feed++) {
      energy += gains[feed] * markBursts(chips[feed], delayBlocks[feed]);
    }
    int blocks = 0;
    for (boolean on : active) {
      blocks += on ? 1 : 0;
    }
    into.push(blocks == 0 ? 0 : energy / (blocks * BLOCK_CHIPS), (double) blocks / active.length);
  }

  /** Returns the energy of the chips. */
  private double markBursts(IqBuffer chips, int delay) {
    double energy = 0;
    int activeUntil = -1;
    int delayed = delay % active.length;
    for (int block = 0; block < active.length; block++) {
      float sum = 0;
      for (int chip = block * BLOCK_CHIPS; chip < (block + 1) * BLOCK_CHIPS; chip++) {
        sum += chips.power(chip);
      }
      energy += sum;
      activeUntil = sum > 0 ? block + guardBlocks : activeUntil;
      active[delayed] |= block <= activeUntil;
      delayed = delayed + 1 == active.length ? 0 : delayed + 1;
    }
    return energy;
  }

  private static double gain(Feed feed) {
    return feed.paths().stream().mapToDouble(path -> Decibels.toPower(path.powerDb())).sum();
  }
}
