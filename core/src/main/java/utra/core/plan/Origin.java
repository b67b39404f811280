package utra.core.plan;

import utra.core.UtraException;

/**
 * Where a part of a description was written, for the message that refuses it. Line 0 is unknown.
 */
public record Origin(String file, int line) {
  /** For what a preset or a flag describes. */
  public static final Origin BUILT_IN = new Origin("", 0);

  /** {@code clause} is such as "TS 25.221 5.2.3", or empty for a rule of ours. */
  public UtraException refusal(String rule, String clause, String cure) {
    String place = line > 0 ? file + " line " + line + ": " : "";
    return UtraException.badInput(
        place + rule + (clause.isEmpty() ? "" : " (" + clause + ")"), cure);
  }
}
