package utra.core.fdd;

import static utra.core.fdd.Preambles.SIGNATURES;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.coding.PhysicalCapacity;
import utra.core.plan.Cycle;
import utra.core.plan.Origin;
import utra.core.traffic.FrameData;

/**
 * An AICH that repeats a fixed pattern, whatever a UE sends (TS 25.211 5.3.3.7). Its power is that
 * of one indicator (TS 25.214 5.2.4).
 */
public record FddAich(
    Basics basics,
    int code,
    boolean sttd,
    int periodFrames,
    List<Indicators> acks,
    List<Indicators> nacks)
    implements IndicatorChannel {
  /** The first code that a cell's implied channels leave free. */
  public static final int USUAL_CODE = 2;

  private static final String CLAUSE = "TS 25.211 5.3.3.7";

  /**
   * One indicator for each of these signatures in each of these access slots.
   *
   * @param slots counted from the start of the period; empty for all
   */
  public record Indicators(List<Integer> slots, List<Integer> signatures, Origin origin) {
    public Indicators {
      slots = List.copyOf(slots);
      signatures = List.copyOf(signatures);
    }
  }

  public FddAich {
    acks = List.copyOf(acks);
    nacks = List.copyOf(nacks);
  }

  @Override
  public Kind kind() {
    return Kind.AICH;
  }

  /** The signatures are orthogonal, so the indicators' powers add. This is the period's mean. */
  @Override
  public double dataShare() {
    int indicators =
        IntStream.concat(IntStream.of(masks(acks)), IntStream.of(masks(nacks)))
            .map(Integer::bitCount)
            .sum();
    return (double) indicators * SIGNATURES / Aich.SLOT_SYMBOLS / periodSlots();
  }

  @Override
  public List<List<PhysicalCapacity>> options() {
    return List.of(
        List.of(new PhysicalCapacity(0, format().sf(), code, Aich.SLOTS_IN_FRAME * SIGNATURES)));
  }

  @Override
  public ChannelProcessor processor() {
    return new Aich();
  }

  @Override
  public FrameData uncodedData() {
    int[] positive = masks(acks);
    int[] negative = masks(nacks);
    return new FrameData(
        "the indicators",
        1,
        true,
        (frameCount, codeIndex, out) -> {
          for (int i = 0; i < out.length; i++) {
            int slot = Math.floorMod(Aich.firstSlot(frameCount) + i / SIGNATURES, positive.length);
            int s = i % SIGNATURES;
            out[i] = (byte) ((positive[slot] >> s & 1) - (negative[slot] >> s & 1));
          }
        });
  }

  /** Its indicators add up in each symbol. */
  @Override
  public boolean dataHasSilence() {
    return true;
  }

  /** A CSICH takes the part of each access slot that it leaves silent. */
  @Override
  public boolean sharesCodesWith(FddChannel earlier) {
    return earlier.kind() == Kind.CSICH;
  }

  @Override
  public Stream<Cycle> cycles() {
    return Stream.of(new Cycle("the pattern of " + name(), periodFrames, true));
  }

  @Override
  public void check() {
    FddChannelRules.onAccessSlots(this);
    FddChannelRules.downlink(this);
    FddChannelRules.accessPeriod(this, periodFrames);
    Stream.concat(acks.stream(), nacks.stream()).forEach(this::check);
    int[] positive = masks(acks);
    nacks.forEach(some -> checkOneAnswer(some, positive));
  }

  private void check(Indicators some) {
    Origin origin = some.origin();
    FddChannelRules.signatures(origin, some.signatures());
    some.slots()
        .forEach(slot -> Limits.inRange(origin, "access slot", slot, 0, periodSlots() - 1, CLAUSE));
  }

  private void checkOneAnswer(Indicators negative, int[] positive) {
    int mask = mask(negative);
    int slot = slots(negative).filter(one -> (positive[one] & mask) != 0).findFirst().orElse(-1);
    if (slot >= 0) {
      throw negative
          .origin()
          .refusal(
              "signature "
                  + Integer.numberOfTrailingZeros(positive[slot] & mask)
                  + " has both an ACK and a NACK in access slot "
                  + slot,
              CLAUSE,
              "remove one of them");
    }
  }

  private int periodSlots() {
    return periodFrames / 2 * AccessSlots.PER_TWO_FRAMES;
  }

  /** For each access slot of the period, a bit for each signature. */
  private int[] masks(List<Indicators> all) {
    int[] masks = new int[periodSlots()];
    for (Indicators some : all) {
      int mask = mask(some);
      slots(some).forEach(slot -> masks[slot] |= mask);
    }
    return masks;
  }

  private IntStream slots(Indicators some) {
    return some.slots().isEmpty()
        ? IntStream.range(0, periodSlots())
        : some.slots().stream().mapToInt(Integer::intValue);
  }

  private static int mask(Indicators some) {
    return some.signatures().stream().distinct().mapToInt(s -> 1 << s).sum();
  }
}
