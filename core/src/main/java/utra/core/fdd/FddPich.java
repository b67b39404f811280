package utra.core.fdd;

import java.util.List;
import java.util.stream.Stream;
import utra.core.air.Limits;
import utra.core.coding.PhysicalCapacity;
import utra.core.traffic.FrameData;

/**
 * A PICH (TS 25.211 5.3.3.10). Its data is a bit for each place q, 1 for an indicator that is set.
 *
 * @param indicators Np: 18, 36, 72 or 144 in a frame
 * @param paged the values PI that are set; their places move with the SFN
 * @param fixed the places q that are set in every frame, as in the test models
 */
public record FddPich(
    Basics basics, int code, boolean sttd, int indicators, List<Integer> paged, List<Integer> fixed)
    implements IndicatorChannel {
  public static final int FEWEST_INDICATORS = 18;

  public FddPich {
    paged = List.copyOf(paged);
    fixed = List.copyOf(fixed);
  }

  /** It pages nobody. */
  public static FddPich of(Basics basics, int code, boolean sttd) {
    return new FddPich(basics, code, sttd, FEWEST_INDICATORS, List.of(), List.of());
  }

  @Override
  public Kind kind() {
    return Kind.PICH;
  }

  @Override
  public double dataShare() {
    return Pich.SENT_SHARE;
  }

  @Override
  public List<List<PhysicalCapacity>> options() {
    return List.of(List.of(new PhysicalCapacity(0, format().sf(), code, indicators)));
  }

  @Override
  public ChannelProcessor processor() {
    return new Pich();
  }

  @Override
  public FrameData uncodedData() {
    return Pich.data("the paging indicators", indicators, paged, Pich::place, fixed);
  }

  @Override
  public void check() {
    FddChannelRules.downlink(this);
    FddChannelRules.pagesOnPrimaryCode(this);
    String clause = "TS 25.211 5.3.3.10";
    Limits.oneOf(
        origin(), "the number of paging indicators", indicators, Pich.INDICATOR_COUNTS, clause);
    Stream.concat(paged.stream(), fixed.stream())
        .forEach(pi -> Limits.inRange(origin(), "paging indicator", pi, 0, indicators - 1, clause));
  }
}
