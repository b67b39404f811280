package utra.rx.demod.fdd;

import static utra.core.fdd.Fdd.CHIPS_PER_FRAME;
import static utra.core.fdd.Fdd.CHIPS_PER_SLOT;
import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.Arrays;
import utra.core.fdd.Fdd;
import utra.dsp.kernel.Buffers;
import utra.dsp.kernel.IqBuffer;
import utra.dsp.stream.Cores;
import utra.rx.channel.ComplexGain;
import utra.rx.front.Window;

/**
 * A cell's chips as one phase reference shows them: those of the latest window, and a frame before
 * them, so that every channel's frame lies whole in it at some time. The pilot has the amplitude 1
 * on each antenna, times the equaliser's {@link #response}. The SCH has been cancelled.
 */
public final class EqualisedChips {
  private static final int KEPT_BLOCKS = CHIPS_PER_FRAME / BLOCK_CHIPS + 1;
  private static final int CAPACITY_BLOCKS =
      KEPT_BLOCKS
          + (Window.capacityAt(Fdd.CHIP_RATE_HZ) + Window.MARGIN)
              / Window.SAMPLES_PER_CHIP
              / BLOCK_CHIPS
          + 2;

  private static final int BLOCKS_A_JOB = 50;

  /** 70 dB under the pilot, so that soft bits stay finite. */
  private static final double LEAST_NOISE = 1e-7;

  /** The equaliser gives an antenna this gain if it is about 30 dB under the other. */
  private static final double HEARD_GAIN = 0.05;

  private final Cpich pilot;
  private final IqBuffer[] chips;
  private final ChipEqualiser.Response[] responses = new ChipEqualiser.Response[CAPACITY_BLOCKS];
  private final double[] noiseScales = new double[CAPACITY_BLOCKS];
  private long firstBlock;
  private int blocks;

  EqualisedChips(Cpich pilot, int antennas) {
    this.pilot = pilot;
    chips = new IqBuffer[antennas];
    Arrays.setAll(chips, antenna -> new IqBuffer(0));
  }

  /** Equalises more blocks. If they do not follow on, what was kept is dropped. */
  void append(ChipEqualiser equaliser, SchCanceller sch, long fromBlock, long toBlock) {
    int kept = fromBlock == firstBlock + blocks ? Math.min(blocks, KEPT_BLOCKS) : 0;
    keepLast(kept, CAPACITY_BLOCKS);
    firstBlock = fromBlock - kept;
    blocks = (int) (toBlock - firstBlock);
    new Cores<>(equaliser::twin)
        .forEach(
            blocks - kept,
            BLOCKS_A_JOB,
            (own, i) ->
                responses[kept + i] = own.equalise(fromBlock + i, chips, (kept + i) * BLOCK_CHIPS));
    sch.cancel(this, fromBlock * BLOCK_CHIPS);
    Arrays.fill(noiseScales, kept, blocks, noiseScale(kept));
  }

  /** Frees all but what the next window needs. */
  void rest() {
    keepLast(Math.min(blocks, KEPT_BLOCKS), KEPT_BLOCKS);
  }

  private void keepLast(int kept, int roomBlocks) {
    int dropped = blocks - kept;
    for (int antenna = 0; antenna < chips.length; antenna++) {
      IqBuffer old = chips[antenna];
      if (old.length() != roomBlocks * BLOCK_CHIPS) {
        chips[antenna] = Buffers.JOB.iq(roomBlocks * BLOCK_CHIPS);
      }
      old.copyTo(dropped * BLOCK_CHIPS, chips[antenna], 0, kept * BLOCK_CHIPS);
    }
    System.arraycopy(responses, dropped, responses, 0, kept);
    System.arraycopy(noiseScales, dropped, noiseScales, 0, kept);
    firstBlock += dropped;
    blocks = kept;
  }

  Cpich pilot() {
    return pilot;
  }

  public int antennas() {
    return chips.length;
  }

  public IqBuffer chips(int antenna) {
    return chips[antenna];
  }

  public long firstChip() {
    return firstBlock * BLOCK_CHIPS;
  }

  public long endChip() {
    return (firstBlock + blocks) * BLOCK_CHIPS;
  }

  /** Where one of the cell's chips lies in {@link #chips}. */
  public int indexOf(long chip) {
    return (int) (chip - firstChip());
  }

  public ChipEqualiser.Response response(long chip) {
    return responses[indexOf(chip) / BLOCK_CHIPS];
  }

  /** The power in a chip of all that despreading does not take out. */
  public double noise(int antenna, long chip) {
    int block = indexOf(chip) / BLOCK_CHIPS;
    return noiseScales[block] * responses[block].disturbance(antenna) + LEAST_NOISE;
  }

  public boolean holdsSlot(long slot) {
    return slot * CHIPS_PER_SLOT >= firstChip() && (slot + 1) * CHIPS_PER_SLOT <= endChip();
  }

  /** Of antenna 1. */
  public void copySlot(long slot, IqBuffer out) {
    chips[0].copyTo(indexOf(slot * CHIPS_PER_SLOT), out, 0, CHIPS_PER_SLOT);
  }

  /** Whether antenna 2 arrives, and is not only signalled. */
  public boolean holdsBothAntennas() {
    return Arrays.stream(responses, 0, blocks)
            .mapToDouble(response -> response.gainAlone(1) - HEARD_GAIN * response.gainAlone(0))
            .sum()
        > 0;
  }

  /**
   * The equaliser foretells how the noise varies, and the pilot's scatter gives its level, over a
   * frame at least. An error of the gain, which is not spread as noise is, drops out of the steps.
   */
  private double noiseScale(int firstNew) {
    IqBuffer errors = new IqBuffer(blocks);
    int from = Math.max(0, Math.min(firstNew, blocks - KEPT_BLOCKS));
    double scatter = 0;
    double foretold = 0;
    for (int i = from; i < blocks; i++) {
      pilot.measure(chips[0], i * BLOCK_CHIPS, firstBlock + i, 0, errors, i);
      errors.re[i] -= (float) responses[i].first();
      if (i > from) {
        ComplexGain step = ComplexGain.at(errors, i).minus(ComplexGain.at(errors, i - 1));
        scatter += BLOCK_CHIPS * step.power();
        foretold += responses[i].disturbance(0) + responses[i - 1].disturbance(0);
      }
    }
    return foretold > 0 ? scatter / foretold : 0;
  }
}
