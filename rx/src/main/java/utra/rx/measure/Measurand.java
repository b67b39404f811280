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
  public Figure atMost(double value, double limit, String source) {
    return judged(value, limit, false, source);
  }

  public Figure atLeast(double value, double limit, String source) {
    return judged(value, limit, true, source);
  }

  /** For an error of either sign. */
  public Figure within(double value, double limit, String source) {
    return new Reading(
        id,
        title,
        unit,
        OptionalDouble.of(value),
        OptionalDouble.of(limit),
        false,
        verdict(Math.abs(value) <= limit),
        source);
  }

  /** {@code note} may say what a verdict would need. */
  public Figure notJudged(double value, String note) {
    return new Reading(
        id,
        title,
        unit,
        OptionalDouble.of(value),
        OptionalDouble.empty(),
        false,
        Verdict.NOT_JUDGED,
        note);
  }

  public Figure notMeasured(String why) {
    return new Reading(
        id,
        title,
        unit,
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        false,
        Verdict.NOT_MEASURED,
        why);
  }

  private Figure judged(double value, double limit, boolean least, String source) {
    return new Reading(
        id,
        title,
        unit,
        OptionalDouble.of(value),
        OptionalDouble.of(limit),
        least,
        verdict(least ? value >= limit : value <= limit),
        source);
  }

  private static Verdict verdict(boolean holds) {
    return holds ? Verdict.PASS : Verdict.FAIL;
  }
}
