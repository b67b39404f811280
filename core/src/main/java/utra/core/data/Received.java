package utra.core.data;

/** Where something that was received lies in its cell's signal. */
public interface Received {
  String cell();

  /**
   * The count of the frame in which it starts. Modulo 4096 it is the SFN, if the signal shows that:
   * by its BCH, or by a payload that is known. Otherwise, as in an uplink of unknown data, the
   * count starts near 0, and is right only in where TTIs and patterns of frames start.
   */
  long frame();

  /** From the source's first sample to the start of its first frame, or of an estimate's slot. */
  double seconds();
}
