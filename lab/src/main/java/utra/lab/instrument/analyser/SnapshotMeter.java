package utra.lab.instrument.analyser;

import java.util.Optional;
import utra.core.ImportedTables;
import utra.dsp.kernel.BufferPool;
import utra.lab.instrument.CellKey;
import utra.lab.instrument.LiveMeasurement;
import utra.lab.instrument.SampleOrigin;
import utra.rx.Analyzer;
import utra.rx.result.Analysis;

/** Takes snapshots of an input, and analyses them. For one thread. */
final class SnapshotMeter {
  /** What {@code utra analyze} measures. */
  static final double WHOLE_SECONDS = 0.1;

  /** Four frames hold a BCH block, and find a strong cell at half the cost. */
  static final double BRIEF_SECONDS = 0.04;

  /** At the usual rate, all samples of a whole snapshot then count alike. */
  private static final int SPECTRUM_BLOCKS = 4500;

  private final ImportedTables tables;
  private final BufferPool buffers;
  private final SpectrumMeter spectra = new SpectrumMeter(SPECTRUM_BLOCKS);
  private byte[] bytes = new byte[0];
  private long made;

  SnapshotMeter(ImportedTables tables, BufferPool buffers) {
    this.buffers = buffers;
    this.tables = tables;
  }

  /** The newest samples, or all of a whole recording. Empty if the ring does not hold them. */
  Optional<SampleRun> take(AnalyserInput input, double seconds) {
    SampleRun run = input.run();
    if (input.isWhole()) {
      return Optional.of(run);
    }
    int count = Math.toIntExact(run.origin().samplesIn(seconds));
    int size = count * run.origin().format().bytesPerSample();
    if (bytes.length < size) {
      bytes = new byte[size];
    }
    return run.snapshot(run.written() - count, count, bytes);
  }

  /** Empty if the snapshot was that of a recording that has been closed meanwhile. */
  Optional<LiveMeasurement> measure(
      AnalyserInput input, SampleRun snapshot, Optional<CellKey> chosen) {
    SampleOrigin origin = input.origin();
    Analyzer.Builder settings = Analyzer.builder().tables(tables).search(input.search().build());
    origin.fullScaleDbm().ifPresent(settings::fullScaleDbm);
    // The bench's receiver and transmitter count the same samples.
    settings.lockedReference(origin.simulated());
    Analysis analysis =
        buffers.lendTo(() -> settings.build().analyze(snapshot.span(0, snapshot.written())));
    double widthHz = SpectrumMeter.channelWidthHz(analysis.search().cells().stream().findFirst());
    return spectra
        .measure(snapshot, 0, snapshot.written(), widthHz)
        .map(spectrum -> LiveMeasurement.of(++made, spectrum, analysis, chosen));
  }
}
