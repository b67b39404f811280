package utra.rx.measure.modulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import utra.dsp.Decibels;
import utra.rx.measure.Chart;
import utra.rx.result.Plot;

/** The plots of a cell's modulation that are the same in every mode. */
public final class ModulationPlots {
  /** The most symbols of one series in a constellation. */
  public static final int CONSTELLATION_POINTS = 1000;

  private static final double LEAST_TAP = 1e-6;

  private ModulationPlots() {}

  /**
   * A map of slots against codes.
   *
   * @param firstCode the number of the first code: 1 in TDD and 0 in FDD
   * @param powersDb for each slot from 0, each code's power relative to {@code reference}, or NaN
   */
  public static Plot codePower(double[][] powersDb, int firstCode, String reference) {
    int codes = powersDb[0].length;
    return new Chart(
        "code_power",
        "Code domain power",
        Plot.Kind.MAP,
        "Code at SF " + codes,
        "Slot",
        "Power (dB to " + reference + ")",
        List.of(
            Chart.Trace.grid(
                IntStream.range(firstCode, firstCode + codes).asDoubleStream().toArray(),
                IntStream.range(0, powersDb.length).asDoubleStream().toArray(),
                Arrays.stream(powersDb).flatMapToDouble(Arrays::stream).toArray())));
  }

  /** Each series holds symbols whose ideal magnitude is 1. */
  public static Plot constellation(String title, List<Plot.Series> symbols) {
    return new Chart("constellation", title, Plot.Kind.CONSTELLATION, "I", "Q", "", symbols);
  }

  /** Delays are from the strongest path. The powers are at any scale. */
  public static Plot impulseResponse(double[] delaysChips, double[] powers) {
    double peak = Arrays.stream(powers).max().orElseThrow();
    double[] powersDb =
        Arrays.stream(powers)
            .map(power -> Decibels.ofPower(Math.max(power / peak, LEAST_TAP)))
            .toArray();
    return new Chart(
        "impulse_response",
        "Channel impulse response",
        Plot.Kind.STEMS,
        "Delay (chips)",
        "Power (dB)",
        "",
        List.of(Chart.Trace.of("Response", delaysChips, powersDb)));
  }
}
