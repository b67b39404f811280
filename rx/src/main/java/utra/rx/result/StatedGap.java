package utra.rx.result;

/** Lost samples that the input itself tells of, as a recording's metadata does. */
public interface StatedGap {
  /** Where in the input it starts, from its first sample. */
  double timeSeconds();

  /** How many were lost: as a cell's timing shows it, or else as stated. 0 if it is not known. */
  long samples();

  /** How many zeros stand in for them in the input. */
  long zeros();

  /**
   * Whether timing and SFN are known to go on across it: its length was stated exactly, or the SFNs
   * on both sides gave it. False too for one that is too long to bridge.
   */
  boolean timingHeld();
}
