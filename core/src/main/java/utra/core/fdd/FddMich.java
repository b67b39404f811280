package utra.core.fdd;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.traffic.FrameData;

/**
 * A MICH (TS 25.211 5.3.3.15), which is built as a PICH is. All of it is unconfirmed.
 *
 * @param indicators Nn: 18, 36, 72 or 144 in a frame
 * @param notified the values NI that are set; their places move with the SFN
 * @param fixed the places q that are set in every frame
 */
public record FddMich(
    Basics basics,
    int code,
    boolean sttd,
    int indicators,
    List<Integer> notified,
    List<Integer> fixed)
    implements IndicatorChannel, SignallingChannel, Signalling {
  /** The offset that goes with an S-CCPCH at offset 0, as for a PICH. */
  public static final int USUAL_OFFSET_CHIPS = CommonChannels.pichOffsetChips(0);

  private static final String CLAUSE = "TS 25.211 5.3.3.15";
  private static final int MODULUS = 1 << 16;
  private static final long MULTIPLIER = 25033;

  public FddMich {
    notified = List.copyOf(notified);
    fixed = List.copyOf(fixed);
  }

  /** The place q of the indicator NI, among Nn, in the frame that starts during an SFN. */
  static int place(int ni, int sfn, int indicators) {
    return (int)
        (MULTIPLIER * (ni ^ (MULTIPLIER * sfn % MODULUS)) % MODULUS * indicators / MODULUS);
  }

  @Override
  public Kind kind() {
    return Kind.MICH;
  }

  @Override
  public double dataShare() {
    return Pich.SENT_SHARE;
  }

  @Override
  public int valuesPerFrame() {
    return indicators;
  }

  @Override
  public ChannelProcessor processor() {
    return new Pich();
  }

  @Override
  public FrameData uncodedData() {
    return Pich.data("the notification indicators", indicators, notified, FddMich::place, fixed);
  }

  @Override
  public Signalling reader() {
    return this;
  }

  @Override
  public String things() {
    return "notification indicators";
  }

  @Override
  public List<Signal> read(Received frame) {
    boolean[] set = Pich.read(frame.soft(), indicators);
    return IntStream.range(0, indicators).mapToObj(q -> Signal.ofIndicator(q, set[q])).toList();
  }

  @Override
  public Stream<String> warnings() {
    return Stream.of(FddChannelRules.unconfirmed(this));
  }

  @Override
  public void check() {
    FddChannelRules.onPrimaryCode(this);
    FddChannelRules.downlink(this);
    Limits.oneOf(
        origin(),
        "the number of notification indicators",
        indicators,
        Pich.INDICATOR_COUNTS,
        CLAUSE);
    notified.forEach(ni -> Limits.inRange(origin(), "NI", ni, 0, MODULUS - 1, CLAUSE));
    fixed.forEach(
        q -> Limits.inRange(origin(), "notification indicator", q, 0, indicators - 1, CLAUSE));
  }
}
