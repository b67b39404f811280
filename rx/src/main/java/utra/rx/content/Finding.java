package utra.rx.content;

import java.util.List;
import java.util.Optional;

/**
 * What a recording holds. Frequencies are from the centre of the samples as they were recorded, at
 * the rate that was stated.
 *
 * @param placesHz where it lies; of several tones or narrow carriers, the strongest first
 * @param widthHz of the first of them, or of the noise
 * @param chipRate only of {@link Kind#CHIPS} and {@link Kind#WRONG_RATE}
 * @param spacingHz of the subcarriers of {@link Kind#OFDM}, and otherwise 0
 */
public record Finding(
    Kind kind,
    List<Double> placesHz,
    double widthHz,
    boolean inBursts,
    Optional<ChipRate> chipRate,
    double spacingHz) {
  /** What it is. */
  public enum Kind {
    /** Zeros or DC. */
    SILENCE,
    NOISE,
    /** Noise in a band about the centre, as a radio's filter leaves it. */
    FILTERED_NOISE,
    /** I or Q is zero, or the two are the same. */
    REAL,
    /** Consecutive real samples that were taken for I and Q. */
    REAL_PAIRS,
    TONE,
    /** Carriers about as wide as GSM's, or narrower. */
    NARROW,
    /** Chips at one of the standard's rates. */
    CHIPS,
    /** Chips at another rate. */
    WRONG_RATE,
    OFDM,
    OTHER
  }

  public Finding {
    placesHz = List.copyOf(placesHz);
  }

  /** One that has no place. */
  public static Finding of(Kind kind) {
    return of(kind, List.of(), 0);
  }

  static Finding of(Kind kind, List<Double> placesHz, double widthHz) {
    return new Finding(kind, placesHz, widthHz, false, Optional.empty(), 0);
  }
}
