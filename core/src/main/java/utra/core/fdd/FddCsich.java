package utra.core.fdd;

import java.util.List;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.plan.Cycle;
import utra.core.traffic.FrameData;

/**
 * A CSICH (Release 99 of TS 25.211, 5.3.3.11). All of it is unconfirmed.
 *
 * @param indicators N: how many status indicators share the 120 bits of two frames
 * @param set the numbers of those that are 1
 */
public record FddCsich(Basics basics, int code, boolean sttd, int indicators, List<Integer> set)
    implements IndicatorChannel, SignallingChannel {
  private static final String CLAUSE = "TS 25.211 5.3.3.11";

  public FddCsich {
    set = List.copyOf(set);
  }

  @Override
  public Kind kind() {
    return Kind.CSICH;
  }

  @Override
  public double dataShare() {
    return (double) Csich.SENT_BITS / Csich.SLOT_BITS;
  }

  @Override
  public int valuesPerFrame() {
    return indicators;
  }

  @Override
  public ChannelProcessor processor() {
    return new Csich(indicators);
  }

  @Override
  public Signalling reader() {
    return new Csich(indicators);
  }

  @Override
  public FrameData uncodedData() {
    byte[] values = new byte[indicators];
    set.forEach(n -> values[n] = 1);
    return new FrameData(
        "the status indicators",
        1,
        true,
        (frameCount, codeIndex, out) -> System.arraycopy(values, 0, out, 0, indicators));
  }

  @Override
  public Stream<Cycle> cycles() {
    return Stream.of(new Cycle("the access slots of " + name(), 2, true));
  }

  /** It takes the part of each access slot that an AICH leaves silent. */
  @Override
  public boolean sharesCodesWith(FddChannel earlier) {
    return earlier.kind() == Kind.AICH;
  }

  @Override
  public Stream<String> warnings() {
    return Stream.of(FddChannelRules.unconfirmed(this));
  }

  @Override
  public void check() {
    FddChannelRules.onAccessSlots(this);
    FddChannelRules.downlink(this);
    Limits.oneOf(
        origin(),
        "the number of status indicators",
        indicators,
        List.of(1, 3, 5, 15, 30, 60),
        CLAUSE);
    set.forEach(n -> Limits.inRange(origin(), "status indicator", n, 0, indicators - 1, CLAUSE));
  }
}
