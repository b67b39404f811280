package utra.rx.cell;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import utra.core.Sfn;
import utra.core.coding.Bch;
import utra.core.rrc.BchDecoder;

/**
 * The BCH blocks of one cell whose CRC was good. A measurement adds those of its window while
 * {@link #wantsMore} holds.
 */
public final class BchLog {
  /** Half an hour's worth. */
  public static final int MOST_BLOCKS = 90_000;

  /** Of so many blocks in a row, two are MIBs even in TDD. */
  private static final int BLOCKS_TO_FIND_A_MIB = 32;

  private final BchDecoder decoder = new BchDecoder();
  private boolean keepReading;
  private final SortedMap<Long, Block> blocks = new TreeMap<>();
  private OptionalInt firstFrameSfn = OptionalInt.empty();

  /** A block of 246 bits, and the first of its two frames on the cell's clock. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Block(long frame, byte[] bits) {
    private int firstFrameSfn() {
      return Sfn.ofFrame(Bch.sfn(bits) - frame).value();
    }
  }

  /** A block that was added before is ignored. */
  public void add(Block block) {
    if (isFull() || blocks.putIfAbsent(block.frame, block) != null) {
      return;
    }
    decoder.add(block.bits);
    if (firstFrameSfn.isEmpty()) {
      firstFrameSfn = OptionalInt.of(block.firstFrameSfn());
    }
  }

  /** Until the PLMN is known, or the BCH has shown that it holds none; or as long as asked. */
  public boolean wantsMore() {
    return keepReading || (!decoder.hasMib() && blocks.size() < BLOCKS_TO_FIND_A_MIB);
  }

  public void keepReading(boolean wanted) {
    keepReading = wanted;
  }

  public int size() {
    return blocks.size();
  }

  public boolean isFull() {
    return blocks.size() == MOST_BLOCKS;
  }

  /** It has had every block. */
  public BchDecoder decoder() {
    return decoder;
  }

  /** The SFN of the frame at chip 0 of the cell's clock. */
  public OptionalInt firstFrameSfn() {
    return firstFrameSfn;
  }

  /**
   * The same, but empty unless the blocks count on from one to the next. A BCH may be filled with
   * any bits.
   */
  public OptionalInt consistentFirstFrameSfn() {
    return blocks.values().stream().map(Block::firstFrameSfn).distinct().count() > 1
        ? OptionalInt.empty()
        : firstFrameSfn;
  }

  public Optional<Boolean> firstFrameOdd() {
    return firstFrameSfn.isEmpty()
        ? Optional.empty()
        : Optional.of(firstFrameSfn.getAsInt() % 2 == 1);
  }

  /** In the order of their frames. */
  public List<Block> blocks() {
    return List.copyOf(blocks.values());
  }
}
