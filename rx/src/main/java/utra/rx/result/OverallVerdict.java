package utra.rx.result;

/** What a whole analysis amounts to, from the best to the worst. */
public enum OverallVerdict {
  /** Nothing failed, and the modulation was judged where the limits are asked about. */
  PASS,
  /**
   * Nothing failed, but there is no cell, its modulation could not be judged, or a gap hides a
   * part.
   */
  INCOMPLETE,
  FAIL
}
