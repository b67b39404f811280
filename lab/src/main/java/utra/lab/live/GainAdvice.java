package utra.lab.live;

import java.util.List;
import java.util.Locale;
import utra.dsp.Decibels;

/** Watches the converter's level, and says when the gain is wrong. Any thread may ask. */
final class GainAdvice {
  private static final double NOTABLE_CLIPPING = 1e-3;

  /** A TDD cell may fill one slot in 15, so the loudest block is what counts. */
  private static final double WEAK_DBFS = -36;

  private static final double WANTED_DBFS = -15;

  private long samples;
  private long clipped;
  private double loudest;

  synchronized void add(int count, int clippedCount, double meanPower) {
    samples += count;
    clipped += clippedCount;
    loudest = Math.max(loudest, meanPower);
  }

  synchronized List<String> warnings() {
    if (clipped > NOTABLE_CLIPPING * samples) {
      return List.of(
          String.format(
              Locale.ROOT,
              "the radio's input clips in %.1f %% of the samples; lower the gain by 10 dB (--gain,"
                  + " or --vga and --lna), switch --amp off, or add attenuation",
              100.0 * clipped / samples));
    }
    double loudestDbfs = Decibels.ofPower(Math.max(loudest, 1e-10));
    if (samples > 0 && loudestDbfs < WEAK_DBFS) {
      return List.of(
          String.format(
              Locale.ROOT,
              "the radio's input is weak, %.0f dBFS at most; raise the gain by up to %.0f dB"
                  + " (--gain, or --lna and --vga), and check the cable",
              loudestDbfs,
              Math.min(40, WANTED_DBFS - loudestDbfs)));
    }
    return List.of();
  }
}
