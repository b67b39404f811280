package utra.core.coding;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import utra.core.UtraException;
import utra.core.plan.TransportChannel;
import utra.core.plan.TransportChannel.Coding;
import utra.core.plan.TransportChannel.Kind;
import utra.core.plan.TransportFormat;

/** What a transport channel must keep to, whatever carries it. */
public final class TransportRules {
  public static final Set<Integer> CRC_BITS = Set.of(0, 8, 12, 16, 24);

  /** Eight full frames of any mode hold less. It keeps every count of bits within an int. */
  private static final int MOST_TTI_BITS = 1 << 21;

  /** The most that TS 25.331 can signal. */
  private static final int MOST_BLOCKS = 512;

  private static final Set<Kind> AT_HALF_RATE = Set.of(Kind.BCH, Kind.PCH, Kind.RACH);

  private final TransportChannel channel;

  private TransportRules(TransportChannel channel) {
    this.channel = channel;
  }

  public static void check(TransportChannel channel) {
    TransportRules rules = new TransportRules(channel);
    rules.checkAttributes();
    rules.checkBlocks();
    rules.checkKind();
  }

  /** {@code refusal} takes a fault, which lacks its subject, and a cure. */
  public static void check(
      TransportFormat format, BiFunction<String, String, UtraException> refusal) {
    if (format.blockBits() < 0 || format.blockBits() > MOST_TTI_BITS) {
      throw refusal.apply(
          "has blocks of " + format.blockBits() + " bits", "use 0 to " + MOST_TTI_BITS);
    }
    if (format.blocks() < 0 || format.blocks() > MOST_BLOCKS) {
      throw refusal.apply("has " + format.blocks() + " blocks", "use 0 to " + MOST_BLOCKS);
    }
    if ((long) format.blocks() * format.blockBits() > MOST_TTI_BITS) {
      throw refusal.apply(
          "has more bits in a TTI than a cell can carry", "use fewer or smaller blocks");
    }
  }

  private void checkAttributes() {
    require(
        Set.of(5, 10, 20, 40, 80).contains(channel.ttiMs()),
        "has a TTI of " + channel.ttiMs() + " ms",
        "TS 25.212 and TS 25.222 4.2",
        "use 10, 20, 40 or 80 ms");
    require(
        CRC_BITS.contains(channel.crcBits()),
        "has a CRC of " + channel.crcBits() + " bits",
        "TS 25.212 and TS 25.222 4.2.1",
        "use 0, 8, 12, 16 or 24");
    require(
        channel.rateMatching() >= 1 && channel.rateMatching() <= 256,
        "has the rate matching attribute " + channel.rateMatching(),
        "TS 25.212 and TS 25.222 4.2.7",
        "use 1 to 256");
  }

  private void checkBlocks() {
    require(!channel.schedule().isEmpty(), "has no number of blocks", "", "give at least one");
    channel
        .formats()
        .forEach(format -> check(format, (fault, cure) -> channel.refusal(fault, "", cure)));
  }

  private void checkKind() {
    require(
        !AT_HALF_RATE.contains(channel.kind())
            || channel.coding() == Coding.CONVOLUTIONAL_HALF
            || (channel.kind() == Kind.BCH && channel.coding() == Coding.CONVOLUTIONAL_THIRD),
        "is a " + channel.kind() + ", which has only the convolutional code of rate 1/2",
        "TS 25.212 and TS 25.222 4.2.3",
        "use that code");
    require(
        channel.kind() != Kind.BCH
            || (channel.ttiFrames() == Bch.TTI_FRAMES
                && channel.crcBits() == Bch.CRC_BITS
                && channel.formats().equals(List.of(new TransportFormat(1, Bch.BLOCK_BITS)))),
        "is a BCH, whose format is fixed",
        "",
        "use one block of 246 bits in 20 ms, with a CRC of 16 bits");
  }

  private void require(boolean holds, String fault, String clause, String cure) {
    if (!holds) {
      throw channel.refusal(fault, clause, cure);
    }
  }
}
