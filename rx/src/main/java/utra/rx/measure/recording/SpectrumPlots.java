package utra.rx.measure.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import utra.dsp.Decibels;
import utra.dsp.kernel.Buffers;
import utra.rx.front.Excerpt;
import utra.rx.front.InputClock;
import utra.rx.measure.Chart;
import utra.rx.measure.EmissionMask;
import utra.rx.result.Plot;

/** The spectrum as a trace, and against time. */
final class SpectrumPlots {
  private static final String FREQUENCY = "From the centre (MHz)";
  private static final double STEP_HZ = EmissionMask.NARROW_FILTER_HZ / 2;
  private static final int ROWS = 128;
  private static final int COLUMNS = 200;
  private static final int SEGMENTS_A_COLUMN = 24;
  private static final double COLOUR_RANGE_DB = 90;

  private final Periodogram periodogram;
  private final TimeColumns columns;
  private final double rowHz;

  SpectrumPlots(InputClock clock, Excerpt first) {
    periodogram = new Periodogram(first, ROWS);
    columns = new TimeColumns(clock, first, COLUMNS, ROWS);
    rowHz = first.rateHz() / ROWS;
  }

  static Plot spectrum(Spectrum spectrum, List<Plot.Series> masks) {
    int steps = (int) (spectrum.rateHz() / 2 / STEP_HZ) - 2;
    double[] mhz = new double[2 * steps + 1];
    double[] db = new double[mhz.length];
    for (int i = 0; i < mhz.length; i++) {
      mhz[i] = (i - steps) * STEP_HZ / 1e6;
      db[i] =
          Decibels.ofPowerFloored(spectrum.bandPower(mhz[i] * 1e6, EmissionMask.NARROW_FILTER_HZ));
    }
    List<Plot.Series> series = new ArrayList<>(List.of(Chart.Trace.of("Spectrum", mhz, db)));
    series.addAll(masks);
    return new Chart(
        "spectrum", "Spectrum", Plot.Kind.LINES, FREQUENCY, "Power in 30 kHz (dBFS)", "", series);
  }

  void add(Excerpt excerpt) {
    columns.add(excerpt, part -> densities(excerpt, part));
  }

  Plot spectrogram() {
    double[] mhz =
        IntStream.range(0, ROWS).mapToDouble(row -> (row - ROWS / 2.0) * rowHz / 1e6).toArray();
    double[] db = Buffers.STEP.doubles(ROWS * COLUMNS);
    for (int row = 0; row < ROWS; row++) {
      System.arraycopy(columns.decibels(row), 0, db, row * COLUMNS, COLUMNS);
    }
    return new Chart(
        "spectrogram",
        "Spectrogram",
        Plot.Kind.MAP,
        "Time (ms)",
        FREQUENCY,
        "Density (dBFS in 30 kHz)",
        List.of(
            Chart.Trace.grid(
                columns.milliseconds(), mhz, TimeColumns.within(COLOUR_RANGE_DB, db))));
  }

  /** A part that is shorter than a segment borrows from those before it. */
  private double[] densities(Excerpt excerpt, Span part) {
    int from = Math.max(0, Math.min(part.from(), part.to() - ROWS));
    Spectrum.Sum sum = periodogram.newSum();
    periodogram.transform(
        excerpt,
        new Span(from, Math.max(part.to(), from + ROWS)),
        SEGMENTS_A_COLUMN,
        (at, transform, seconds) -> sum.add(transform, seconds));
    Spectrum spectrum = sum.mean();
    double[] densities = Buffers.STEP.doubles(ROWS);
    Arrays.setAll(densities, row -> spectrum.power(row) * EmissionMask.NARROW_FILTER_HZ / rowHz);
    return densities;
  }
}
