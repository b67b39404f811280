package utra.rx.demod.fdd;

import static utra.rx.demod.fdd.Cpich.BLOCK_CHIPS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import utra.core.fdd.Fdd;
import utra.dsp.kernel.Kernels;
import utra.rx.channel.CellClock;
import utra.rx.demod.ImpulseResponse;
import utra.rx.front.Window;

/**
 * Turns consecutive windows into a cell's equalised chips, once for each phase reference. The
 * paths' delays hold for a window, and their gains are followed from block to block.
 *
 * <p>The phase reference is the P-CPICH, or the S-CPICH that a channel names. Dedicated pilots
 * serve only the synchronisation primitives.
 */
public final class DownlinkDemodulator {
  /** Blocks on either side of a join between windows that serve only the channel estimate. */
  private static final int OVERLAP_BLOCKS = 2;

  /** The gains are estimated over so many at least, if the window reaches back that far. */
  private static final int LEAST_BLOCKS = Fdd.CHIPS_PER_FRAME / BLOCK_CHIPS;

  /** The margin before a window holds so many, with the equaliser's margin and the delays. */
  private static final int BLOCKS_BEFORE_WINDOW = 5;

  /** The measured share is a small difference of large powers, and not to be trusted below this. */
  private static final double LEAST_NOISE_SHARE = 0.003;

  /** Nor must the errors of two antennas' estimates pass for a difference between them. */
  private static final double LEAST_NOISE_SHARE_OF_TWO = 0.02;

  /** Beyond the latest path that is looked for, and its pulse. */
  private static final int RESPONSE_REACH_CHIPS = 128;

  private final Kernels kernels;
  private final SchCanceller sch;
  private final List<Fingers> fingers;
  private final List<EqualisedChips> references = new ArrayList<>();
  private final EqualiserTrainer trainer;
  private long firstBlock = Long.MIN_VALUE;
  private long nextBlock = Long.MIN_VALUE;
  private Optional<Boolean> sttdSignalled = Optional.empty();
  private Optional<Estimates> estimates = Optional.empty();

  /** Takes the channel in the middle of each slot. */
  public interface Estimates {
    /**
     * Takes one antenna's, as one phase reference shows it.
     *
     * @param slot counted from chip 0 of the clock
     */
    void accept(long slot, EqualisedChips reference, ImpulseResponse response);
  }

  public DownlinkDemodulator(int primaryCode, Cpich primary, int antennas, Kernels kernels) {
    this.kernels = kernels;
    sch = new SchCanceller(primaryCode, kernels);
    fingers = IntStream.range(0, antennas).mapToObj(antenna -> new Fingers()).toList();
    trainer = new EqualiserTrainer(primary, kernels);
    addReference(primary);
  }

  /** Call it before the first window. */
  public EqualisedChips addReference(Cpich pilot) {
    EqualisedChips chips = new EqualisedChips(pilot, fingers.size());
    references.add(chips);
    return chips;
  }

  public void sendEstimatesTo(Estimates out) {
    estimates = Optional.of(out);
  }

  /** The chips by the P-CPICH. */
  public EqualisedChips primary() {
    return references.get(0);
  }

  /** What the SCH's sign said of the P-CCPCH in the latest window, if an SCH showed. */
  public Optional<Boolean> sttdSignalled() {
    return sttdSignalled;
  }

  /** Adds the blocks that no earlier window gave. Its last few wait for the next, if one comes. */
  public void demodulate(Window window, DownlinkPaths paths, boolean last) {
    CellClock clock = paths.clock();
    long inWindow = clock.firstPeriod(window, 0, BLOCK_CHIPS);
    if (nextBlock < inWindow - 2 * OVERLAP_BLOCKS) {
      firstBlock = inWindow;
      nextBlock = inWindow;
    }
    // The input's last block need be whole only on its first path.
    int earliest = last ? paths.earliestChips() : 0;
    long end = clock.lastPeriod(window, earliest, BLOCK_CHIPS, BLOCK_CHIPS) + 1;
    end = Math.min(end, inWindow + paths.need().mostBlocks());
    long to = last ? end : end - OVERLAP_BLOCKS;
    long from = Math.min(nextBlock - OVERLAP_BLOCKS, end - LEAST_BLOCKS);
    from = Math.max(from, Math.max(firstBlock, inWindow - BLOCKS_BEFORE_WINDOW));
    if (to <= nextBlock) {
      return;
    }
    if (paths.need() == DownlinkPaths.Need.EVERY_CODE) {
      equaliseFinely(sampleLines(window, paths, from, end), to);
    } else {
      for (int antenna = 0; antenna < fingers.size(); antenna++) {
        fingers.get(antenna).sample(window, clock, paths.antennas().get(antenna), from, end);
      }
      equaliseRoughly(to);
    }
    nextBlock = to;
  }

  private List<DelayLine> sampleLines(Window window, DownlinkPaths paths, long from, long end) {
    List<DelayLine> lines =
        paths.antennas().stream()
            .map(delays -> new DelayLine(delays, paths.echoesChips()))
            .toList();
    for (int antenna = 0; antenna < fingers.size(); antenna++) {
      fingers.get(antenna).makeRoomFor(BlockTransform.LONG);
      fingers
          .get(antenna)
          .sample(window, paths.clock(), lines.get(antenna).delaysChips(), from, end);
    }
    return lines;
  }

  /** On delay lines, with an equaliser that is trained on the P-CPICH. */
  private void equaliseFinely(List<DelayLine> lines, long toBlock) {
    for (EqualisedChips chips : references) {
      List<LineEstimate> antennas =
          IntStream.range(0, fingers.size())
              .mapToObj(
                  i -> new LineEstimate(lines.get(i), fingers.get(i), chips.pilot(), i, kernels))
              .toList();
      if (chips.equals(primary())) {
        trainer.train(antennas);
      }
      List<AntennaChannel> paths = antennas.stream().map(LineEstimate::paths).toList();
      append(chips, trainer.equaliser(antennas), paths, toBlock);
    }
  }

  /** On the paths alone, which is enough for a weak cell and for its BCH. */
  private void equaliseRoughly(long toBlock) {
    List<AntennaChannel> byPrimary = channels(primary());
    double noiseShare = noiseShare(byPrimary);
    for (EqualisedChips chips : references) {
      List<AntennaChannel> paths = chips.equals(primary()) ? byPrimary : channels(chips);
      append(chips, new ChipEqualiser(paths, noiseShare, kernels), paths, toBlock);
    }
  }

  private void append(
      EqualisedChips chips, ChipEqualiser equaliser, List<AntennaChannel> paths, long toBlock) {
    if (chips.equals(primary())) {
      sttdSignalled = sch.signalsSttd(paths.get(0));
    }
    chips.append(equaliser, sch, nextBlock, toBlock);
    estimates.ifPresent(out -> giveEstimates(chips, paths, toBlock, out));
  }

  private void giveEstimates(
      EqualisedChips reference, List<AntennaChannel> channels, long toBlock, Estimates out) {
    int blocksASlot = Fdd.CHIPS_PER_SLOT / BLOCK_CHIPS;
    for (long block = nextBlock; block < toBlock; block++) {
      for (int antenna = 0;
          antenna < channels.size() && Math.floorMod(block, blocksASlot) == blocksASlot / 2;
          antenna++) {
        ImpulseResponse response = channels.get(antenna).response(antenna, block);
        out.accept(Math.floorDiv(block, blocksASlot), reference, response);
      }
    }
  }

  public int antennas() {
    return fingers.size();
  }

  /** Frees what is needed only during a window, for a caller that holds many cells. */
  public void rest() {
    fingers.forEach(Fingers::release);
    references.forEach(EqualisedChips::rest);
  }

  private List<AntennaChannel> channels(EqualisedChips chips) {
    return IntStream.range(0, fingers.size())
        .mapToObj(i -> new AntennaChannel(fingers.get(i), chips.pilot(), i, kernels))
        .toList();
  }

  /**
   * All other signals against the cell's own. What a finger holds that does not disturb its pilot
   * is the cell's orthogonal codes on that path, and the channel tells what the other paths add.
   */
  static double noiseShare(List<AntennaChannel> channels) {
    AntennaChannel first = channels.get(0);
    double delay = first.fingers().delayChips(0);
    double onPath = 0;
    double onAllPaths = 0;
    for (AntennaChannel channel : channels) {
      onPath += channel.responsePower(delay, 0);
      onAllPaths += channel.responsePower(delay, RESPONSE_REACH_CHIPS);
    }
    if (!(onPath > 0)) {
      return 1;
    }
    double total = first.fingers().totalPower();
    double own = Math.max(total - first.fingerNoise(), onPath) * onAllPaths / onPath;
    double least = channels.size() == 1 ? LEAST_NOISE_SHARE : LEAST_NOISE_SHARE_OF_TWO;
    return Math.max(least, total / own - 1);
  }
}
