package utra.lab.air;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import utra.core.Sfn;
import utra.rx.result.FoundCell;
import utra.sdr.RadioInfo;

/** Keeps what a transmission says. */
class Heard implements AirListener {
  final List<String> warnings = new CopyOnWriteArrayList<>();
  final List<Sfn> starts = new CopyOnWriteArrayList<>();
  final BlockingQueue<AirStatus> statuses = new LinkedBlockingQueue<>();
  final BlockingQueue<Long> drops = new LinkedBlockingQueue<>();
  final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
  volatile Level level;
  volatile Optional<FoundCell> selfTest;

  @Override
  public void warning(String text) {
    warnings.add(text);
  }

  @Override
  public void ready(RadioInfo radio, Map<String, String> applied, Level first) {
    level = first;
  }

  @Override
  public void warmedUp(Optional<FoundCell> found) {
    selfTest = found;
  }

  @Override
  public void onAir(Sfn first) {
    starts.add(first);
  }

  @Override
  public void status(AirStatus status) {
    statuses.add(status);
  }

  @Override
  public void underrun(AirStatus status, long droppedSamples) {
    drops.add(droppedSamples);
  }

  @Override
  public void answer(Answer answer) {
    answers.add(answer);
  }
}
