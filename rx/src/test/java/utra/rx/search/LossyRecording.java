package utra.rx.search;

import java.io.ByteArrayOutputStream;
import java.util.List;
import utra.core.Mode;
import utra.core.SampleFormat;
import utra.core.SampleSource;
import utra.core.Scenario;
import utra.sim.Simulation;

/** A recording from which samples are missing. Its air is that of a simulation in cs16. */
final class LossyRecording {
  static final SampleFormat FORMAT = SampleFormat.CS16;

  /** So many samples are missing before the one at this time of the recording. */
  record Loss(double seconds, int samples) {}

  private LossyRecording() {}

  /** A cell with all its slots or codes in use. */
  static Scenario loaded(Mode mode, int cell) {
    return Scenario.builder().mode(mode).cell(cell).preset("full-load").build();
  }

  static byte[] air(Simulation.Builder simulation) {
    return Signals.bytes(simulation.format(FORMAT).build().open());
  }

  /** The recording's first {@code seconds}. The losses are in the order of time. */
  static SampleSource of(byte[] air, double rateHz, double seconds, List<Loss> losses) {
    int size = FORMAT.bytesPerSample();
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    int lost = 0;
    for (Loss loss : losses) {
      int end = (int) Math.round(loss.seconds * rateHz) * size;
      kept.write(air, kept.size() + lost, end - kept.size());
      lost += loss.samples * size;
    }
    kept.write(air, kept.size() + lost, (int) Math.round(seconds * rateHz) * size - kept.size());
    return Signals.source(kept.toByteArray(), FORMAT, rateHz);
  }
}
