package utra.lab.air;

import java.util.function.Supplier;
import utra.core.Sfn;

/** Decides when the listener hears of a transmission's progress. For one thread at a time. */
final class Reporter {
  /** A radio's counts of one underrun come in parts, and a bad host has many in a row. */
  private static final double UNDERRUN_SETTLING_SECONDS = 0.25;

  private final Supplier<AirStatus> source;
  private final Sfn firstSfn;
  private final AirListener listener;
  private boolean onAir;
  private double nextStatusSeconds = 1;
  private double underrunDueSeconds = Double.POSITIVE_INFINITY;
  private long toldUnderruns;
  private long toldDropped;

  Reporter(Supplier<AirStatus> source, Sfn firstSfn, AirListener listener) {
    this.source = source;
    this.firstSfn = firstSfn;
    this.listener = listener;
  }

  void poll() {
    AirStatus status = source.get();
    tellNews(status, false);
    if (status.seconds() >= nextStatusSeconds) {
      nextStatusSeconds = Math.floor(status.seconds()) + 1;
      listener.status(status);
    }
  }

  /** Tells what is still untold, once the radio is off. */
  AirStatus finish() {
    AirStatus status = source.get();
    tellNews(status, true);
    return status;
  }

  private void tellNews(AirStatus status, boolean last) {
    if (!onAir && status.seconds() > 0) {
      onAir = true;
      listener.onAir(firstSfn);
    }
    if (status.underruns() > toldUnderruns || status.droppedSamples() > toldDropped) {
      underrunDueSeconds =
          Math.min(underrunDueSeconds, status.seconds() + UNDERRUN_SETTLING_SECONDS);
      if (last || status.seconds() >= underrunDueSeconds) {
        listener.underrun(status, status.droppedSamples() - toldDropped);
        toldUnderruns = status.underruns();
        toldDropped = status.droppedSamples();
        underrunDueSeconds = Double.POSITIVE_INFINITY;
      }
    }
  }
}
