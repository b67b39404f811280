package utra.lab.live;

import java.util.stream.IntStream;
import utra.dsp.Decibels;
import utra.rx.channel.FalseAlarm;
import utra.rx.front.InputSpectrum;

/**
 * What a capture's spectrum shows on a channel. It needs no noise floor: a carrier's flat middle is
 * compared with the guard bands beside it, and with itself in the other slots of the frame.
 */
final class ChannelOccupancy {
  /** The chance that noise makes a channel look occupied, which costs only a search. */
  static final double FALSE_ALARM = 0.01;

  /** The lowest Ior/Ioc at which 60 ms showed a cell of each mode in 100 trials of 100. */
  static final int WEAKEST_DB = -7;

  /** A guess at the ripple of a radio's passband over half a channel. */
  private static final double RIPPLE = Decibels.toPower(0.5);

  /** In chip rates from the centre: the roll-off of 0.22 begins here. */
  private static final double FLAT = 0.39;

  private static final double GUARD_FROM = 0.53;

  /** The roll-off of the next carrier begins here, at 1.6 MHz apart and 1.28 Mcps. */
  private static final double GUARD_TO = 0.64;

  private static final int SLOTS = InputSpectrum.SLOTS;

  /** A cell's slot lies within two of the spectrum's. */
  private static final int BURST_SLOTS = 2;

  /** Two guard bands and each pair of slots, for each of two chip rates. */
  private static final double FALSE_ALARM_A_TEST = FALSE_ALARM / (2 * (2 + SLOTS));

  private final InputSpectrum spectrum;
  private final float[] whole;
  private final float[][] bursts = new float[SLOTS][];

  ChannelOccupancy(InputSpectrum spectrum) {
    this.spectrum = spectrum;
    whole = spectrum.lines(0, SLOTS);
    for (int slot = 0; slot < SLOTS; slot++) {
      bursts[slot] = spectrum.lines(slot, BURST_SLOTS);
    }
  }

  /** How far the middle stands over the louder guard band. It peaks on a carrier's own channel. */
  double contrast(double offsetHz, double chipRateHz) {
    return middle(whole, offsetHz, chipRateHz)
        - Math.max(guard(offsetHz, -chipRateHz), guard(offsetHz, chipRateHz));
  }

  boolean looksEmpty(double offsetHz, double chipRateHz) {
    double level = middle(whole, offsetHz, chipRateHz);
    double middleHz = 2 * FLAT * chipRateHz;
    double guardHz = (GUARD_TO - GUARD_FROM) * chipRateHz;
    // The chances of both levels add up in their ratio.
    double ratioTerms = spectrum.termsAHz(0, SLOTS) / (1 / middleHz + 1 / guardHz);
    // A neighbour may cover one guard band.
    double floor = Math.min(guard(offsetHz, -chipRateHz), guard(offsetHz, chipRateHz));
    return level <= floor * RIPPLE * threshold(ratioTerms)
        && IntStream.range(0, SLOTS)
            .allMatch(
                slot ->
                    middle(bursts[slot], offsetHz, chipRateHz)
                        <= level * threshold(spectrum.termsAHz(slot, BURST_SLOTS) * middleHz));
  }

  private static double threshold(double terms) {
    return FalseAlarm.threshold((int) terms, FALSE_ALARM_A_TEST);
  }

  private double middle(float[] lines, double offsetHz, double chipRateHz) {
    return mean(lines, offsetHz - FLAT * chipRateHz, offsetHz + FLAT * chipRateHz);
  }

  /** A negative chip rate gives the lower one. One that was not captured reads as nothing. */
  private double guard(double offsetHz, double chipRateHz) {
    double nearHz = offsetHz + GUARD_FROM * chipRateHz;
    double farHz = offsetHz + GUARD_TO * chipRateHz;
    return Math.abs(farHz) > spectrum.rateHz() / 2
        ? 0
        : mean(whole, Math.min(nearHz, farHz), Math.max(nearHz, farHz));
  }

  private double mean(float[] lines, double fromHz, double toHz) {
    return IntStream.rangeClosed(
            (int) Math.ceil(fromHz / spectrum.lineHz()), (int) Math.floor(toHz / spectrum.lineHz()))
        .mapToDouble(line -> lines[Math.floorMod(line, lines.length)])
        .average()
        .orElse(0);
  }
}
