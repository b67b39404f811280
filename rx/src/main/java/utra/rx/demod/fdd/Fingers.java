package utra.rx.demod.fdd;

import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.ArrayList;
import java.util.List;
import utra.dsp.kernel.IqBuffer;
import utra.rx.channel.CellClock;
import utra.rx.channel.ChipSampler;
import utra.rx.front.Window;

/** A run of blocks after the RRC filter, sampled at the delay of each path from one antenna. */
final class Fingers {
  /** How far before and after its block the equaliser looks. */
  static final int MARGIN_CHIPS = BLOCK_CHIPS / 2;

  private final ChipSampler sampler = new ChipSampler();
  private final List<IqBuffer> buffers = new ArrayList<>();
  private double[] delaysChips = {};
  private long firstBlock;
  private int blocks;

  /** The first delay is that of the strongest path. */
  void sample(Window window, CellClock clock, double[] delays, long fromBlock, long toBlock) {
    delaysChips = delays.clone();
    firstBlock = fromBlock;
    blocks = (int) (toBlock - fromBlock);
    int chips = blocks * BLOCK_CHIPS + 2 * MARGIN_CHIPS;
    buffers.removeIf(buffer -> buffer.length() < chips);
    for (int path = 0; path < delays.length; path++) {
      if (path == buffers.size()) {
        // With room to spare, since the next run may be a few blocks longer.
        buffers.add(new IqBuffer(chips + 8 * BLOCK_CHIPS));
      }
      double first = (double) (fromBlock * BLOCK_CHIPS - MARGIN_CHIPS) + delays[path];
      sampler.sample(window, clock, first, chips, buffers.get(path));
    }
  }

  /** Frees the buffers, which are large. */
  void release() {
    buffers.clear();
  }

  int paths() {
    return delaysChips.length;
  }

  double delayChips(int path) {
    return delaysChips[path];
  }

  IqBuffer chips(int path) {
    return buffers.get(path);
  }

  long firstBlock() {
    return firstBlock;
  }

  int blocks() {
    return blocks;
  }

  /** Where one of the cell's chips lies in {@link #chips}. */
  int indexOf(long chip) {
    return (int) (chip - firstBlock * BLOCK_CHIPS) + MARGIN_CHIPS;
  }

  /** The mean power of all that the strongest path's finger holds. */
  double totalPower() {
    return sampler.meanPower(chips(0), blocks * BLOCK_CHIPS + MARGIN_CHIPS);
  }
}
