package utra.rx.measure;

import java.util.OptionalDouble;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;

/** Something that can be measured. It makes each kind of {@link Figure}. */
public record Measurand(String id, String title, String unit) {
  private record Reading(
      String id,
      String title,
      String unit,
      OptionalDouble value,
      OptionalDouble limit,
      boolean limitIsLeast,
      Verdict verdict,
      String note)
      implements Figure {}

  /** The same figure, renamed for an uplink that is measured beside its cell's downlink. */
  public static Figure ofUplink(Figure figure) {
    return new Reading(
        "uplink_" + figure.id(),
        figure.title() + " (uplink)",
        figure.unit(),
        figure.value(),
        figure.limit(),
        figure.limitIsLeast(),
        figure.verdict(),
        figure.note());
  }

  /** {@code source} names the limit's clause, and says if it is unconfirmed. */
  Figure atMost(double value, double limit, String source) {
    return judged(value, limit, false, value <= limit, source);
  }

  Figure atLeast(double value, double limit, String source) {
    return judged(value, limit, true, value >= limit, source);
  }

  /** For an error of either sign. */
  Figure within(double value, double limit, String source) {
    return judged(value, limit, false, Math.abs(value) <= limit, source);
  }

  /** {@code note} may say what a verdict would need. */
  public Figure notJudged(double value, String note) {
    return withNoLimit(OptionalDouble.of(value), Verdict.NOT_JUDGED, note);
  }

  Figure notMeasured(String why) {
    return withNoLimit(OptionalDouble.empty(), Verdict.NOT_MEASURED, why);
  }

  private Figure withNoLimit(OptionalDouble value, Verdict verdict, String note) {
    return new Reading(id, title, unit, value, OptionalDouble.empty(), false, verdict, note);
  }

  private Figure judged(double value, double limit, boolean least, boolean holds, String source) {
    Verdict verdict = holds ? Verdict.PASS : Verdict.FAIL;
    return new Reading(
        id,
        title,
        unit,
        OptionalDouble.of(value),
        OptionalDouble.of(limit),
        least,
        verdict,
        source);
  }
}
