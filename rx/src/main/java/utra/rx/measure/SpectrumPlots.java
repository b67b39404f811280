package utra.rx.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import utra.dsp.Decibels;
import utra.rx.front.Excerpt;
import utra.rx.result.Plot;

/** The spectrum as a trace, and against time. */
final class SpectrumPlots {
  private static final String FREQUENCY = "From the centre (MHz)";
  private static final double STEP_HZ = EmissionMask.NARROW_FILTER_HZ / 2;
  private static final int ROWS = 128;
  private static final int COLUMNS = 200;
  private static final int SEGMENTS_A_COLUMN = 24;
  private static final double COLOUR_RANGE_DB = 90;

  private SpectrumPlots() {}

  static Plot spectrum(Excerpt excerpt, Spectrum spectrum, Optional<Plot.Series> mask) {
    int steps = (int) (excerpt.rateHz() / 2 / STEP_HZ) - 2;
    double[] mhz = new double[2 * steps + 1];
    double[] db = new double[mhz.length];
    for (int i = 0; i < mhz.length; i++) {
      mhz[i] = (i - steps) * STEP_HZ / 1e6;
      db[i] =
          Decibels.ofPowerFloored(spectrum.bandPower(mhz[i] * 1e6, EmissionMask.NARROW_FILTER_HZ));
    }
    List<Plot.Series> series = new ArrayList<>(List.of(Chart.Trace.of("Spectrum", mhz, db)));
    mask.ifPresent(series::add);
    return new Chart(
        "spectrum", "Spectrum", Plot.Kind.LINES, FREQUENCY, "Power in 30 kHz (dBFS)", "", series);
  }

  static Plot spectrogram(Excerpt excerpt) {
    Periodogram periodogram = new Periodogram(excerpt, ROWS);
    double[] ms = new double[COLUMNS];
    double[] mhz = new double[ROWS];
    double[] db = new double[ROWS * COLUMNS];
    double topDb = Double.NEGATIVE_INFINITY;
    for (int column = 0; column < COLUMNS; column++) {
      Span span = Span.all(excerpt).part(column, COLUMNS);
      Spectrum spectrum = periodogram.of(List.of(span), SEGMENTS_A_COLUMN);
      ms[column] = 1e3 * excerpt.secondsAt(span.from() + span.length() / 2.0);
      for (int row = 0; row < ROWS; row++) {
        mhz[row] = spectrum.frequencyHz(row) / 1e6;
        double levelDb =
            Decibels.ofPowerFloored(
                spectrum.power(row) * EmissionMask.NARROW_FILTER_HZ / spectrum.binHz());
        db[row * COLUMNS + column] = levelDb;
        topDb = Math.max(topDb, levelDb);
      }
    }
    for (int i = 0; i < db.length; i++) {
      db[i] = Math.max(db[i], topDb - COLOUR_RANGE_DB);
    }
    return new Chart(
        "spectrogram",
        "Spectrogram",
        Plot.Kind.MAP,
        "Time (ms)",
        FREQUENCY,
        "Density (dBFS in 30 kHz)",
        List.of(Chart.Trace.grid(ms, mhz, db)));
  }
}
