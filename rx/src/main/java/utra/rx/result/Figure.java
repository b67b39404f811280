package utra.rx.result;

import java.util.OptionalDouble;

/** One measurement: its value, limit and verdict, or why it was not measured. */
public interface Figure {
  /** What a figure amounts to. More may be added. */
  enum Verdict {
    PASS,
    FAIL,
    /** It has a value, but no limit applies. */
    NOT_JUDGED,
    /** The recording cannot support it. */
    NOT_MEASURED
  }

  /** Its name in JSON, such as "evm_percent". */
  String id();

  /** Its name for people, such as "Composite EVM". */
  String title();

  /** Such as "%" or "dB". */
  String unit();

  /** Empty if it was not measured, or if it fails by too much to have one. */
  OptionalDouble value();

  OptionalDouble limit();

  /** Whether the limit is a least value; otherwise it is a greatest one. */
  boolean limitIsLeast();

  Verdict verdict();

  /** Where the limit comes from, or why there is no value or no verdict. */
  String note();

  /** Of a figure that is the worst of many: when in the input that slot or interval began. */
  default OptionalDouble worstSeconds() {
    return OptionalDouble.empty();
  }
}
