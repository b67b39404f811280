package utra.rx.result;

/** A narrow signal that was taken out of a carrier for the search. Measurements still see it. */
public interface Interferer {
  /** It is told from the width alone. */
  enum Kind {
    /** A spur or a bare carrier, which may drift by 20 kHz. */
    TONE,
    /** As wide as a GSM carrier. */
    GSM,
    /** Any other. */
    NARROWBAND
  }

  Kind kind();

  /** From the centre of the samples as they were recorded. */
  double frequencyOffsetHz();

  /** That of a flat band with the same spread in frequency: 0 for a steady tone. */
  double widthHz();

  /** The mean over the capture, silences between bursts included. */
  double powerDbfs();
}
