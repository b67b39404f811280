package utra.rx.measure;

import java.util.OptionalDouble;
import utra.rx.result.Figure;
import utra.rx.result.Figure.Verdict;

/** Something that can be measured. It makes each kind of {@link Figure}. */
public record Measurand(String id, String title, String unit) {
  record Reading(
      String id,
      String title,
      String unit,
      OptionalDouble value,
      OptionalDouble limit,
      boolean limitIsLeast,
      Verdict verdict,
      String note,
      OptionalDouble worstSeconds)
      implements Figure {}

  /** The same figure of one part of a cell: "antenna 2" gives its id the prefix "antenna_2_". */
  public static Figure of(String part, Figure figure) {
    String id = part.replace(' ', '_') + "_" + figure.id();
    return new Measurand(id, figure.title() + " (" + part + ")", figure.unit())
        .like(figure, figure.worstSeconds());
  }

  /** The same figure, as that of the slot or the interval which starts then in the input. */
  public static Figure at(double inputSeconds, Figure figure) {
    return new Measurand(figure.id(), figure.title(), figure.unit())
        .like(figure, OptionalDouble.of(inputSeconds));
  }

  /** The same value and time, with no limit. */
  public static Figure withoutVerdict(Figure figure, String note) {
    Measurand name = new Measurand(figure.id(), figure.title(), figure.unit());
    return name.like(name.notJudged(figure.value().orElseThrow(), note), figure.worstSeconds());
  }

  /** The same quantity in its worst interval: "_worst" goes before the unit that ends the id. */
  public Measurand inWorst(String interval) {
    return new Measurand(
        id.replaceFirst("_[a-z]+$", "_worst$0"), title + ", worst " + interval, unit);
  }

  public Figure atMost(double value, Limit limit) {
    return judged(OptionalDouble.of(value), limit, false, value <= limit.value());
  }

  public Figure atLeast(double value, Limit limit) {
    return judged(OptionalDouble.of(value), limit, true, value >= limit.value());
  }

  /** For an error of either sign. */
  public Figure within(double value, Limit limit) {
    return judged(OptionalDouble.of(value), limit, false, Math.abs(value) <= limit.value());
  }

  /** So far over its limit that it has no value. */
  public Figure beyond(Limit limit) {
    return judged(OptionalDouble.empty(), limit, false, false);
  }

  /** {@code note} may say what a verdict would need. */
  public Figure notJudged(double value, String note) {
    return withNoLimit(OptionalDouble.of(value), Verdict.NOT_JUDGED, note);
  }

  public Figure notMeasured(String why) {
    return withNoLimit(OptionalDouble.empty(), Verdict.NOT_MEASURED, why);
  }

  private Figure withNoLimit(OptionalDouble value, Verdict verdict, String note) {
    OptionalDouble none = OptionalDouble.empty();
    return new Reading(id, title, unit, value, none, false, verdict, note, none);
  }

  private Figure judged(OptionalDouble value, Limit limit, boolean least, boolean holds) {
    return new Reading(
        id,
        title,
        unit,
        value,
        OptionalDouble.of(limit.value()),
        least,
        holds ? Verdict.PASS : Verdict.FAIL,
        limit.source(),
        OptionalDouble.empty());
  }

  private Figure like(Figure figure, OptionalDouble worstSeconds) {
    return new Reading(
        id,
        title,
        unit,
        figure.value(),
        figure.limit(),
        figure.limitIsLeast(),
        figure.verdict(),
        figure.note(),
        worstSeconds);
  }
}
