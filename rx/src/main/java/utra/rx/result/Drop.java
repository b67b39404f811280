package utra.rx.result;

/** Samples that are missing from the input, as a cell's timing and its SFN show. */
public interface Drop {
  /** Where in the input they are missing, from its first sample. */
  double timeSeconds();

  /** How much sooner or later it may have been. */
  double timeDoubtSeconds();

  /** How many are missing, at the input's rate. */
  long samples();

  /** False if no SFN was read on both sides, so that whole frames more may be missing. */
  boolean wholeFramesKnown();
}
