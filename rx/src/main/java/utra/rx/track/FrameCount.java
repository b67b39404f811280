package utra.rx.track;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import utra.core.Sfn;
import utra.core.coding.Bch;
import utra.dsp.kernel.BufferPool;
import utra.rx.cell.BchLog;
import utra.rx.cell.Signature;
import utra.rx.channel.CellClock;
import utra.rx.front.Window;
import utra.rx.track.DropLog.Interval;

/**
 * Counts the whole frames that are missing, by one cell's SFNs. One that goes back is the seam of a
 * loop, and those of a BCH that does not count are ignored.
 *
 * <p>A loss of whole frames alone is placed only to a BCH block, so up to two more blocks may be
 * lost around it.
 */
final class FrameCount {
  /**
   * A longer step is more likely one back. Random SFNs pass for such a step, beside two that agree,
   * in one capture of 10,000.
   */
  private static final int MOST_FRAMES = 512;

  /** Before and after a block, for the filters and the channel estimate. */
  private static final double SLACK_FRAMES = 0.1;

  /** A strong cell is never so long without a block. */
  private static final double SILENT_FRAMES = 4.2;

  /** So many blocks tell whether a BCH counts. They are waited for through so many captures. */
  private static final int BLOCKS_TO_TELL = 3;

  private static final int MOST_TRIES = 2;

  private final DropLog log;
  private final int frameChips;
  private final int blockChips;
  private @Nullable Block last;

  /** Whether two blocks in a row have agreed. */
  private boolean counts;

  private boolean heardLately;
  private long taken;
  private long tries;

  /** A BCH block: where it starts on the cell's clock, and where its SFN puts SFN 0. */
  record Block(long chip, long epochChip) {
    Block later(long chips) {
      return new Block(chip + chips, epochChip + chips);
    }
  }

  FrameCount(DropLog log, double chipRateHz) {
    this.log = log;
    frameChips = (int) Math.round(chipRateHz / 100);
    blockChips = Bch.TTI_FRAMES * frameChips;
  }

  /**
   * The blocks that the search read up to this window's end; empty if the first of them or the last
   * are missing, as they are after a drop that the BCH's reader did not follow.
   */
  Optional<List<Block>> logged(BchLog bch, Window window, CellClock clock) {
    List<Block> blocks = bch.blocks().stream().map(block -> blockOf(block, 0)).toList();
    double silence = SILENT_FRAMES * frameChips;
    double early = clock.chipAt((double) window.start()) + silence - blockChips;
    double late = clock.chipAt((double) window.end()) - silence;
    boolean covers =
        blocks.isEmpty()
            || ((double) blocks.get(0).chip < early
                && (double) blocks.get(blocks.size() - 1).chip > late);
    return covers ? Optional.of(blocks) : Optional.empty();
  }

  /** Takes what the search read in earlier windows, if that is the first that it hears. */
  void recall(BchLog bch, Window window, CellClock clock) {
    double end = clock.chipAt((double) window.start()) - blockChips;
    List<Block> blocks =
        bch.blocks().stream()
            .map(block -> blockOf(block, 0))
            .filter(block -> (double) block.chip < end)
            .toList();
    take(blocks.subList(Math.max(0, blocks.size() - BLOCKS_TO_TELL), blocks.size()), clock);
  }

  /** Reads the window's last block alone, and all of them only if that is not as it should be. */
  List<Block> checked(
      Signature signature, Window window, CellClock clock, Supplier<Window> scratch) {
    Block known = last;
    if (known == null || !counts) {
      return taken < BLOCKS_TO_TELL && ++tries <= MOST_TRIES
          ? all(signature, window, clock, scratch.get())
          : List.of();
    }
    double slack = SLACK_FRAMES * frameChips;
    double room = clock.chipAt((double) window.end()) - slack - blockChips - (double) known.chip;
    long chip = known.chip + (long) Math.floor(room / blockChips) * blockChips;
    double from = clock.positionOf((double) chip - slack);
    if (chip <= known.chip || from < (double) window.start()) {
      return List.of();
    }
    Window part = scratch.get();
    part.copyFrom(window, (long) from, (long) clock.positionOf((double) chip + blockChips + slack));
    List<Block> one = read(signature, part, clock, Math.floorMod(chip, blockChips));
    boolean isSuspect =
        one.isEmpty() ? heardLately || isWanted(known, clock) : stepChips(known, one.get(0)) > 0;
    heardLately = false;
    return isSuspect ? all(signature, window, clock, scratch.get()) : one;
  }

  /** Every block of a window, wherever the signature lets an even frame start. */
  List<Block> all(Signature signature, Window window, CellClock clock, Window scratch) {
    scratch.copyFrom(window);
    List<Block> blocks = new ArrayList<>();
    int step = signature.periodChips() < frameChips ? signature.periodChips() : blockChips;
    for (int chip = 0; chip < blockChips; chip += step) {
      blocks.addAll(read(signature, scratch, clock, chip));
    }
    blocks.sort(Comparator.comparingLong(Block::chip));
    return blocks;
  }

  /** Takes blocks in their order, and puts what their SFNs show to be missing in the log. */
  void take(List<Block> blocks, CellClock clock) {
    long addedChips = 0;
    for (int i = 1; i < blocks.size(); i++) {
      counts |= stepChips(blocks.get(i - 1), blocks.get(i)) == 0;
    }
    for (Block block : blocks) {
      Block known = last;
      if (known == null || block.chip + addedChips > known.chip) {
        addedChips += known == null ? 0 : account(known, block.later(addedChips), clock);
        last = block.later(addedChips);
      }
      heardLately = true;
      taken++;
    }
  }

  /** Returns the chips that it added to the time base. */
  private long account(Block known, Block next, CellClock clock) {
    // A block may pass its CRC with a part of it lost.
    Interval between =
        new Interval(
            clock.secondsOf((double) known.chip + blockChips - frameChips / 2.0),
            clock.secondsOf((double) next.chip + frameChips / 2.0));
    List<DropLog.Entry> open = log.uncounted(between);
    long step = stepChips(known, next);
    counts |= step == 0;
    double roomSeconds = open.isEmpty() ? 0 : log.roomSeconds(open.get(open.size() - 1));
    boolean isCount =
        counts
            && clock.secondsOf(0) - clock.secondsOf((double) step) <= roomSeconds
            && step <= (long) MOST_FRAMES * frameChips;
    // Even a BCH of random bits starts its blocks at even frames.
    long chips = isCount ? step : counts ? 0 : Math.floorMod(step, blockChips);
    double seconds = clock.secondsOf((double) chips) - clock.secondsOf(0);
    if (!open.isEmpty() && (isCount || chips > 0)) {
      DropLog.Entry latest = open.get(open.size() - 1);
      log.lengthen(latest, seconds, isCount && (open.size() == 1 || latest.isStated()));
      // However the frames are shared among them, the count goes on after the last.
      open.subList(0, isCount ? open.size() - 1 : 0).stream()
          .filter(DropLog.Entry::isStated)
          .forEach(gap -> log.lengthen(gap, 0, true));
      return chips;
    }
    if (isCount && chips > 0) {
      log.statedIn(between)
          .ifPresentOrElse(
              gap -> log.lengthen(gap, seconds, true), () -> log.add(between, seconds, true));
      return chips;
    }
    return 0;
  }

  private boolean isWanted(Block known, CellClock clock) {
    double since = clock.secondsOf((double) known.chip + blockChips);
    return !log.uncounted(new Interval(since, Double.POSITIVE_INFINITY)).isEmpty();
  }

  /** How far the SFN has run ahead of the clock. */
  private long stepChips(Block from, Block to) {
    long period = (long) Sfn.PERIOD * frameChips;
    return Math.floorMod(from.epochChip - to.epochChip + period / 2, period) - period / 2;
  }

  /** An even frame is taken to start at {@code firstChip}, where only the BCH could tell. */
  private List<Block> read(Signature signature, Window window, CellClock clock, int firstChip) {
    int chip = signature.periodChips() < frameChips ? firstChip : 0;
    List<Block> blocks = new ArrayList<>();
    return BufferPool.job(
        () -> {
          signature
              .retimed()
              .apply(window, clock.delayed(chip))
              .lock(window, window)
              .ifPresent(here -> here.readBch(block -> blocks.add(blockOf(block, chip))));
          return blocks;
        });
  }

  private Block blockOf(BchLog.Block block, int firstChip) {
    long chip = firstChip + block.frame() * frameChips;
    return new Block(chip, chip - (long) Bch.sfn(block.bits()) * frameChips);
  }
}
