package utra.lab.uetest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import utra.core.Sfn;
import utra.lab.air.AirListener;
import utra.lab.air.AirRequest;
import utra.lab.air.AirStatus;
import utra.lab.air.Level;
import utra.rx.result.FoundCell;
import utra.sdr.RadioInfo;
import utra.tx.CrestReport;

/** Keeps what a test must know of its transmission, and passes on all but the running status. */
final class AirWatch implements AirListener {
  private final AirListener listener;
  private final Runnable beforeFirstFrame;
  private final Set<String> warnings = new CopyOnWriteArraySet<>();
  private volatile Optional<Level> level = Optional.empty();
  private volatile long underruns;

  AirWatch(AirListener listener, Runnable beforeFirstFrame) {
    this.listener = listener;
    this.beforeFirstFrame = beforeFirstFrame;
  }

  Optional<Level> level() {
    return level;
  }

  long underruns() {
    return underruns;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Each is passed on once. */
  @Override
  public void warning(String text) {
    if (warnings.add(text)) {
      listener.warning(text);
    }
  }

  @Override
  public void rateChosen(AirRequest fitted) {
    listener.rateChosen(fitted);
  }

  @Override
  public void ready(RadioInfo radio, Map<String, String> applied, Level set) {
    level = Optional.of(set);
    listener.ready(radio, applied, set);
  }

  @Override
  public void peaksLowered(CrestReport report) {
    listener.peaksLowered(report);
  }

  @Override
  public void warmedUp(Optional<FoundCell> selfTest) {
    beforeFirstFrame.run();
    listener.warmedUp(selfTest);
  }

  @Override
  public void onAir(Sfn first) {
    listener.onAir(first);
  }

  @Override
  public void underrun(AirStatus status, long droppedSamples) {
    underruns = status.underruns();
    listener.underrun(status, droppedSamples);
  }
}
